package dev.algsig.engine.literal;

import dev.algsig.engine.Counters;
import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.CasText;
import dev.algsig.kernel.Memory;
import dev.algsig.text.AsciiCase;
import dev.algsig.text.Unicode;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether candidates in a full CAS are matches. They must ascend, and lie wholly within the text.
 *
 * <p>The pattern lies after offset p exactly when {@code c[p+j] + c[p] = α^p·P[j]} for every j, so no decoding is needed.
 * A candidate that starts inside the stretch that the last one compared goes to the {@link LinearCheck} instead. Direct
 * comparisons therefore never overlap, and no input costs text × pattern.
 */
public final class ExactCheck {
    /** A pattern of so many symbols takes a few word comparisons, which no overlap can make worse. */
    private static final int SHORT = 64;

    private final Needle needle;
    private final CasText text;
    private final boolean fold;
    private final Counters counters;
    private final LogTables field;
    private final int length;
    private @Nullable ScaledPattern scaled;
    private @Nullable LinearCheck linear;
    private long comparedTo;
    private long checks;

    /** If {@code fold} is set, the needle is in lower case and the text's letters are lowered to meet it. */
    public ExactCheck(Needle needle, CasText text, boolean fold, Counters counters) {
        this.needle = needle;
        this.text = text;
        this.fold = fold;
        this.counters = counters;
        field = needle.field();
        length = needle.length();
    }

    public boolean matchesAt(long p) {
        counters.candidates++;
        // The table costs about as much as two checks without it.
        if (++checks == 3 && field.bits() == 8 && !fold) {
            scaled = new ScaledPattern(needle);
        }
        if (p < comparedTo && (scaled == null || length > SHORT)) {
            return matchesLinearly(p);
        }
        int agreed = fold ? agreeFolded(p) : agree(p);
        comparedTo = p + agreed;
        counters.comparisons += Math.min(length, agreed + 1);
        return agreed == length;
    }

    private boolean matchesLinearly(long p) {
        if (linear == null) {
            linear = new LinearCheck(needle, fold ? at -> AsciiCase.lower(text.plain(at)) : text::plain, counters);
        }
        boolean matches = linear.matchesAt(p);
        comparedTo = Math.max(comparedTo, linear.cursor());
        return matches;
    }

    /** Returns how many of the pattern's symbols agree with the text before the first that does not. */
    private int agree(long p) {
        MemorySegment symbols = text.symbols();
        int phase = field.phase(p);
        int before = text.sum(p);
        int j = 0;
        if (scaled != null && p + scaled.bytes() <= text.length()) {
            j = scaled.agree(symbols, p, before, field.antilog(phase));
        }
        int shift = field.shift();
        while (j < length && (Memory.symbol(symbols, shift, p + j) ^ before) == field.scale(needle.sum(j + 1), phase)) {
            j++;
        }
        return Math.min(length, j);
    }

    private int agreeFolded(long p) {
        byte[] pattern = needle.plain();
        int j = 0;
        while (j < length && AsciiCase.lower(text.plain(p + j)) == Unicode.symbol(pattern, field.shift(), j)) {
            j++;
        }
        return j;
    }
}
