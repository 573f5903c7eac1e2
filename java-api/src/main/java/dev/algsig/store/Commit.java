package dev.algsig.store;

import static java.util.Objects.requireNonNull;

import dev.algsig.field.table.LogTables;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A manifest with its files open. It holds its segments until its last user lets go. */
final class Commit extends Shared {
    private final byte[] manifestBytes;
    private final Manifest manifest;
    private final List<LiveSegment> segments;
    private final LogTables field;

    private Commit(byte[] manifestBytes, Manifest manifest, List<LiveSegment> segments) {
        this.manifestBytes = manifestBytes;
        this.manifest = manifest;
        this.segments = segments;
        field = manifest.settings().tables();
    }

    /** Opens the latest commit. It shares what it can with the given segments, which stay open meanwhile. */
    static Commit latest(StoreDirectory directory, List<LiveSegment> open) throws IOException {
        byte[] bytes = directory.manifestBytes();
        while (true) {
            try {
                return open(directory, bytes, open);
            } catch (NoSuchFileException e) {
                // A writer may have committed since, and removed the file. If none has, it is lost.
                byte[] newer = directory.manifestBytes();
                if (Arrays.equals(newer, bytes)) {
                    throw StoreException.damaged(Path.of(requireNonNull(e.getFile())), "it is missing");
                }
                bytes = newer;
            }
        }
    }

    private static Commit open(StoreDirectory directory, byte[] bytes, List<LiveSegment> open) throws IOException {
        Manifest manifest = directory.parse(bytes);
        Map<Manifest.FileId, LiveSegment> known = new HashMap<>();
        open.forEach(live -> known.put(live.segment().id(), live));
        List<LiveSegment> segments = new ArrayList<>();
        try {
            for (Manifest.Entry entry : manifest.entries()) {
                LiveSegment old = known.get(entry.segment());
                BitSet deleted = old != null && old.entry().equals(entry)
                        ? old.deleted()
                        : LiveSegment.readTombstones(directory, entry.tombstones());
                if (old != null) {
                    old.segment().retain();
                }
                Segment segment = old != null ? old.segment() : Segment.open(directory, entry.segment());
                segments.add(new LiveSegment(segment, deleted, entry.tombstones()));
            }
        } catch (IOException | RuntimeException | Error e) {
            segments.forEach(live -> live.segment().release());
            throw e;
        }
        return new Commit(bytes, manifest, List.copyOf(segments));
    }

    boolean isDescribedBy(byte[] bytes) {
        return Arrays.equals(manifestBytes, bytes);
    }

    Manifest manifest() {
        return manifest;
    }

    LogTables field() {
        return field;
    }

    List<LiveSegment> segments() {
        return segments;
    }

    @Override
    protected void free() {
        segments.forEach(live -> live.segment().release());
    }
}
