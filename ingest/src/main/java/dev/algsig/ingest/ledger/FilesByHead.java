package dev.algsig.ingest.ledger;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32C;

/** Looks up entries by the first bytes of their texts, so that a file is compared in full only with the few that it may continue. */
final class FilesByHead {
    private final Map<Long, List<StoredFile>> byHead = new HashMap<>();
    private final BitSet lengths = new BitSet();

    FilesByHead(Collection<StoredFile> files) {
        for (StoredFile file : files) {
            int length = file.text().headLength();
            if (length > 0) {
                lengths.set(length);
                byHead.computeIfAbsent(key(length, file.text().head()), _ -> new ArrayList<>())
                        .add(file);
            }
        }
    }

    private static long key(int length, int checksum) {
        return ((long) length << Integer.SIZE) | Integer.toUnsignedLong(checksum);
    }

    boolean isEmpty() {
        return byHead.isEmpty();
    }

    /** Returns the files whose heads are a prefix of these bytes. */
    List<StoredFile> like(byte[] start) {
        List<StoredFile> found = new ArrayList<>();
        CRC32C crc = new CRC32C();
        for (int done = 0, length;
                (length = lengths.nextSetBit(done + 1)) > 0 && length <= start.length;
                done = length) {
            crc.update(start, done, length - done);
            found.addAll(byHead.getOrDefault(key(length, (int) crc.getValue()), List.of()));
        }
        return found;
    }
}
