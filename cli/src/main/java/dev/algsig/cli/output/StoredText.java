package dev.algsig.cli.output;

import static java.nio.charset.StandardCharsets.UTF_16LE;

import dev.algsig.store.StoredRecord;
import java.io.IOException;
import java.lang.foreign.MemorySegment;

/** Prints stored records of any length as UTF-8, a piece at a time. */
public final class StoredText {
    private final byte[] piece = new byte[64 << 10];
    private final int symbolBytes;

    public StoredText(int symbolBits) {
        symbolBytes = symbolBits / 8;
    }

    public void write(StoredRecord record, Output out) throws IOException {
        for (long at = 0; at < record.length(); ) {
            int symbols = (int) Math.min(piece.length / symbolBytes, record.length() - at);
            record.read(at, MemorySegment.ofArray(piece).asSlice(0, (long) symbols * symbolBytes));
            if (symbolBytes == 1) {
                out.data(piece, symbols);
            } else {
                boolean splitsPair = at + symbols < record.length() && (piece[2 * symbols - 1] & 0xFC) == 0xD8;
                symbols -= splitsPair ? 1 : 0;
                out.data(new String(piece, 0, 2 * symbols, UTF_16LE));
            }
            at += symbols;
        }
    }
}
