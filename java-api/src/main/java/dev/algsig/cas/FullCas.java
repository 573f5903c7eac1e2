package dev.algsig.cas;

import dev.algsig.field.GaloisField;
import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.CasText;
import dev.algsig.kernel.Memory;
import java.lang.foreign.MemorySegment;
import java.util.Objects;

/** A view of one record's full CAS, and what can be read from it without decoding. Offsets count symbols from 0. Threads may share it while its symbols do not change. */
public final class FullCas {
    private final CasText text;

    private FullCas(CasText text) {
        this.text = text;
    }

    /** Returns a view of encoded symbols. They are not copied. */
    public static FullCas of(GaloisField field, MemorySegment cas) {
        return new FullCas(new CasText(LogTables.of(field.bits(), field.alpha()), cas));
    }

    /** Returns a view of encoded symbols. They are not copied. */
    public static FullCas of(GaloisField field, byte[] cas) {
        return of(field, MemorySegment.ofArray(cas));
    }

    /** Returns the number of symbols. */
    public long length() {
        return text.length();
    }

    /** Returns the signature {@code Σ r[offset+k]·α^k}, for k from 1 to length, of a substring, in constant time. */
    public int signature(long offset, long length) {
        Objects.checkFromIndexSize(offset, length, length());
        return text.signature(offset, length);
    }

    /** Writes the full CAS that the substring at an offset has by itself. The output's size gives its length. */
    public void substring(long offset, MemorySegment output) {
        Objects.checkFromIndexSize(offset, text.field().symbolsIn(output.byteSize()), length());
        Memory.checkOutput(text.symbols(), output, output.byteSize());
        text.rebase(offset, output, 0, 0);
    }

    /** Tells whether this record starts with another. Most mismatches cost one comparison; a match is checked in full. */
    public boolean startsWith(FullCas prefix) {
        checkField(prefix);
        long length = prefix.length();
        return length <= length()
                && text.sum(length) == prefix.text.sum(length)
                && commonPrefixLength(prefix) == length;
    }

    /** Returns the length of the longest prefix that two records share. */
    public long commonPrefixLength(FullCas other) {
        checkField(other);
        // Two CAS first differ where their records do. A binary search on signatures could be misled by a collision.
        long mismatch = text.symbols().mismatch(other.text.symbols());
        return mismatch < 0 ? length() : mismatch >> text.field().shift();
    }

    private void checkField(FullCas other) {
        if (!text.field().equals(other.text.field())) {
            throw new IllegalArgumentException(
                    "one record is in " + text.field() + ", the other in " + other.text.field());
        }
    }
}
