package dev.algsig.opencl;

import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.DeviceSegment;
import dev.algsig.kernel.SegmentKernels.Patterns;
import dev.algsig.opencl.ResidentSegment.Placement;
import java.io.InterruptedIOException;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Patterns that have been sent to a lane, for a kernel of {@code resident.cl} to find in one segment. */
final class PatternBatch {
    /** A probe makes two binary searches: for its join, and in a bucket. */
    private static final int SEARCH_STEPS = 2 * Integer.SIZE;

    private final Lane lane;
    private final DeviceSegment segment;
    private final LogTables field;
    private final Placement placement;
    private final Patterns patterns;

    /** What it takes to compare the longest pattern. */
    private final int stepsToCompare;

    /** Sends the patterns to the lane's input, and their bounds and the kernel's table to its parameters. */
    PatternBatch(Lane lane, DeviceSegment segment, Placement placement, Patterns patterns, int[] table) {
        this.lane = lane;
        this.segment = segment;
        this.placement = placement;
        this.patterns = patterns;
        field = segment.field();

        List<byte[]> symbols = patterns.symbols();
        stepsToCompare = Limits.stepsToCompare(
                symbols.stream().mapToInt(pattern -> pattern.length).max().orElseThrow());
        int[] parameters = new int[symbols.size() + 1 + table.length];
        for (int i = 0; i < symbols.size(); i++) {
            parameters[i + 1] = parameters[i] + symbols.get(i).length;
        }
        System.arraycopy(table, 0, parameters, symbols.size() + 1, table.length);
        lane.parameters.replace(MemorySegment.ofArray(parameters));

        byte[] joined = new byte[parameters[symbols.size()]];
        for (int i = 0; i < symbols.size(); i++) {
            System.arraycopy(symbols.get(i), 0, joined, parameters[i], symbols.get(i).length);
        }
        lane.input.reserve((long) joined.length + Tiling.MARGIN);
        lane.input.upload(0, MemorySegment.ofArray(joined));
    }

    DeviceBuffer powers() {
        return lane.powers.of(field);
    }

    /**
     * Runs a kernel whose items each take a span of the positions in {@code [from, to)}. A hit is a position and a pattern.
     *
     * @param maxAtAPosition the most patterns that it may compare with the text at one position
     */
    @Nullable
    Hits scan(String kernel, int from, int to, int maxAtAPosition, Object... ownArguments)
            throws InterruptedIOException {
        int span = lane.limits().spanBytes() >> field.shift();
        int stride = lane.limits().perLaunch(1 + (long) maxAtAPosition * stepsToCompare);
        return Hits.collect(lane, from, to, stride, maxAtAPosition, patterns, (first, end, room) -> {
            int spans = Math.ceilDiv(end, span) - first / span;
            run(kernel, spans, first, end, room, ownArguments);
        });
    }

    /** Runs the joins of the table. A hit is a probe and a position. */
    @Nullable
    Hits join(int probes, int entries) throws InterruptedIOException {
        int stride = lane.limits().perLaunch(SEARCH_STEPS + stepsToCompare);
        return Hits.collect(lane, 0, probes, stride, 1, patterns, (first, end, room) -> {
            run("look_up", end - first, first, end, room, placement.entriesStart(), entries, powers());
        });
    }

    /** All the kernels begin with the same arguments. */
    private void run(String kernel, int items, int from, int to, int room, Object... ownArguments) {
        List<Object> arguments = new ArrayList<>(List.of(
                placement.buffer(),
                (int) placement.textStart(),
                (int) segment.text().bytes(),
                lane.inversePowers.of(field),
                patterns.foldCase() ? 1 : 0));
        arguments.addAll(List.of(lane.input, lane.parameters, patterns.symbols().size()));
        arguments.addAll(List.of(from, to, lane.output, room));
        arguments.addAll(List.of(ownArguments));
        lane.run(field, kernel, Math.ceilDiv(items, lane.groupItems(field)), arguments.toArray());
    }
}
