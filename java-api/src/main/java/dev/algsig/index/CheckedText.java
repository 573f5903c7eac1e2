package dev.algsig.index;

import dev.algsig.io.CheckedBytes;
import dev.algsig.kernel.CasText;
import java.io.IOException;

/** A full CAS that lies at an offset of a file with checksums. */
public record CheckedText(CasText cas, CheckedBytes file, long offset) {
    /** Verifies c[from..to], which is what reading the symbols from {@code from} up to {@code to} takes. */
    public void verify(long from, long to) throws IOException {
        int shift = cas.field().shift();
        long first = Math.max(0, from - 1);
        file.verify(offset + (first << shift), (to - first) << shift);
    }
}
