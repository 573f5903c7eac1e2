package dev.algsig.store.commit;

import static java.util.Objects.requireNonNull;

import dev.algsig.codec.InstalledCodec;
import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.parallel.Meter;
import dev.algsig.segment.FileId;
import dev.algsig.segment.LiveSegment;
import dev.algsig.segment.Segment;
import dev.algsig.segment.Shared;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A manifest with its files open. It holds its segments until its last user lets go. */
public final class Commit extends Shared {
    private final byte[] manifestBytes;
    private final Manifest manifest;
    private final List<LiveSegment> segments;
    private final @Nullable CommitData data;
    private final LogTables field;

    private Commit(byte[] manifestBytes, Manifest manifest, List<LiveSegment> segments, @Nullable CommitData data) {
        this.data = data;
        this.manifestBytes = manifestBytes;
        this.manifest = manifest;
        this.segments = segments;
        field = LogTables.of(
                manifest.settings().field().bits(), manifest.settings().field().alpha());
    }

    /** Opens the latest commit. It shares what it can with the given segments, which stay open meanwhile. */
    public static Commit latest(StoreDirectory directory, List<LiveSegment> open) throws IOException {
        byte[] bytes = directory.manifestBytes();
        while (true) {
            try {
                return open(directory, bytes, open);
            } catch (NoSuchFileException e) {
                // A writer may have committed since, and removed the file. If none has, it is lost.
                byte[] newer = directory.manifestBytes();
                if (Arrays.equals(newer, bytes)) {
                    throw directory.failures().damaged(Path.of(requireNonNull(e.getFile())), "it is missing");
                }
                bytes = newer;
            }
        }
    }

    /** Opens the commit of a manifest. It shares what it can with the given segments. */
    static Commit open(StoreDirectory directory, byte[] bytes, List<LiveSegment> open) throws IOException {
        Manifest manifest = directory.parse(bytes);
        if (manifest.settings().packed()) {
            InstalledCodec.require(directory.path(), directory.failures());
        }
        Map<FileId, LiveSegment> known = byId(open);
        List<LiveSegment> segments = new ArrayList<>();
        try {
            for (Manifest.Entry entry : manifest.entries()) {
                LiveSegment old = known.get(entry.segment());
                BitSet deleted = old != null && Manifest.Entry.of(old).equals(entry)
                        ? old.deleted()
                        : directory.readTombstones(entry.tombstones());
                if (old != null) {
                    old.segment().retain();
                }
                Segment segment = old != null
                        ? old.segment()
                        : Segment.open(
                                directory.segment(entry.segment().number()),
                                entry.segment(),
                                directory.fetcher(),
                                directory.failures());
                segments.add(new LiveSegment(segment, deleted, entry.tombstones()));
            }
            FileId dataId = manifest.data();
            CommitData data = dataId.isNone()
                    ? null
                    : CommitData.open(directory.commitData(dataId.number()), dataId, directory.failures());
            return new Commit(bytes, manifest, List.copyOf(segments), data);
        } catch (IOException | RuntimeException | Error e) {
            segments.forEach(live -> live.segment().release());
            throw e;
        }
    }

    private static Map<FileId, LiveSegment> byId(List<LiveSegment> segments) {
        Map<FileId, LiveSegment> byId = new HashMap<>();
        segments.forEach(live -> byId.put(live.segment().id(), live));
        return byId;
    }

    public boolean isDescribedBy(byte[] bytes) {
        return Arrays.equals(manifestBytes, bytes);
    }

    public Manifest manifest() {
        return manifest;
    }

    public LogTables field() {
        return field;
    }

    public List<LiveSegment> segments() {
        return segments;
    }

    /** Returns the commit data, which is empty if there is none. */
    public byte[] data() throws IOException {
        return data == null ? new byte[0] : data.read();
    }

    /**
     * Verifies this commit's files, and that the folder can be opened again.
     *
     * <p>What is open here cannot show that: the manifest and the tombstones were read once, and a mapping outlives the removal or
     * the replacement of its file. So the latest commit is opened afresh, and each segment that it still has is checked as it finds it.
     */
    public void check(StoreDirectory directory, Dispatcher dispatcher, int threads, Meter perByte) throws IOException {
        Commit onDisk = latest(directory, List.of());
        try {
            Map<FileId, LiveSegment> reopened = byId(onDisk.segments);
            for (LiveSegment live : segments) {
                live.segment().distrust();
                Segment segment =
                        reopened.getOrDefault(live.segment().id(), live).segment();
                double bytes = (double) segment.file().memory().byteSize();
                segment.check(dispatcher, threads, perByte.part(bytes));
            }
            data();
            onDisk.data();
        } finally {
            onDisk.release();
        }
    }

    @Nullable
    CommitData dataFile() {
        return data;
    }

    byte[] manifestBytes() {
        return manifestBytes;
    }

    @Override
    protected void free() {
        segments.forEach(live -> live.segment().release());
        if (data != null) {
            data.release();
        }
    }
}
