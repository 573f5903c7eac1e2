package dev.algsig.store.commit;

import dev.algsig.parallel.Meter;
import dev.algsig.run.IdMerge;
import dev.algsig.segment.LiveSegment;
import dev.algsig.segment.Segment;
import dev.algsig.segment.write.SegmentCopier;
import dev.algsig.segment.write.SegmentSettings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The rewriting of some segments as fewer, without their deleted records. It works from the tombstones that they had at its start,
 * and {@link #applyTo} makes up for what has been deleted since.
 */
final class Merge implements AutoCloseable {
    private final List<LiveSegment> inputs;
    private final StoreWorkspace workspace;
    private final MergeDisk disk;
    private final List<Segment> outputs = new ArrayList<>();

    /** Holds the inputs until it is closed. Their tombstones must not change meanwhile. */
    Merge(List<LiveSegment> inputs, StoreWorkspace parent, MergeDisk disk, int threads, SegmentSettings settings) {
        this.inputs = List.copyOf(inputs);
        this.disk = disk;
        workspace = new StoreWorkspace(parent, disk, threads, settings);
        inputs.forEach(live -> live.segment().retain());
    }

    /** Writes the new segments. It needs no lock. */
    void write(Meter meter) throws IOException {
        // Copying a symbol and indexing it take about as long.
        Meter perSymbol = meter.part(workspace.buildsAsIndex() ? 0.5 : 1, MergePolicy.liveSymbols(inputs));
        disk.start();
        // A page that passed long ago may have rotted since, and its copy would get a checksum that vouches for it.
        inputs.forEach(live -> live.segment().distrust());
        try (SegmentSink sink = new SegmentSink(workspace, outputs::add)) {
            List<SegmentCopier> copiers = new ArrayList<>();
            for (LiveSegment live : inputs) {
                Meter copying = perSymbol.part(MergePolicy.liveSymbols(List.of(live)));
                copiers.add(new SegmentCopier(live, workspace.dispatcher(), copying));
            }
            IdMerge<SegmentCopier> merge = new IdMerge<>(copiers, false);
            for (SegmentCopier copier; (copier = merge.next()) != null; ) {
                disk.checkWanted();
                copier.copyTo(sink.writer(inputs.getFirst().kind(), perSymbol), merge.nextWaiting());
            }
            sink.seal(perSymbol);
        } catch (InternalError e) {
            throw workspace.failures().unreadable(workspace.directory().path(), e);
        }
    }

    /**
     * Returns a list of segments with the outputs in place of the inputs. A record that the list no longer has live in an input, because
     * it was deleted or replaced or its whole segment dropped, is deleted in the outputs.
     */
    List<LiveSegment> applyTo(List<LiveSegment> segments) throws IOException {
        Map<Segment, LiveSegment> current = SegmentSet.bySegment(segments);
        List<LiveSegment> merged = outputs.stream().map(LiveSegment::of).toList();
        for (LiveSegment input : inputs) {
            LiveSegment now = current.remove(input.segment());
            BitSet gone = new BitSet();
            if (now == null) {
                gone.set(0, input.records());
            } else {
                gone.or(now.deleted());
            }
            gone.andNot(input.deleted());
            carryOver(input, gone, merged);
        }
        return Stream.concat(
                        segments.stream().filter(live -> current.containsKey(live.segment())),
                        merged.stream().filter(live -> !Head.isAllDeleted(live)))
                .toList();
    }

    /** Deletes some of an input's records in the outputs, a run of consecutive ids at a time. */
    private static void carryOver(LiveSegment input, BitSet gone, List<LiveSegment> merged) throws IOException {
        for (int from = gone.nextSetBit(0); from >= 0; from = gone.nextSetBit(from)) {
            for (int end = gone.nextClearBit(from), to; from < end; from = to) {
                to = Math.min(end, input.segment().names().endOfIdRun(from));
                long id = input.id(from);
                for (LiveSegment output : merged) {
                    output.deleted().set(output.ordinalFrom(id), output.ordinalFrom(id + to - from));
                }
            }
        }
    }

    /** Leaves the outputs to the sweep, unless a commit names them. */
    void releaseFiles() {
        workspace.releaseFiles();
    }

    /** Has the outputs spared by the sweep for as long as another workspace's files are. */
    void handOver(StoreWorkspace owner) {
        outputs.forEach(output -> owner.files().reserve(output.file().path(), owner));
    }

    @Override
    public void close() {
        releaseFiles();
        inputs.forEach(live -> live.segment().release());
        outputs.forEach(Segment::release);
    }
}
