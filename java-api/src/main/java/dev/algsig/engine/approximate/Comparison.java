package dev.algsig.engine.approximate;

import dev.algsig.kernel.ApproximatePattern;
import dev.algsig.kernel.BaseSets;
import dev.algsig.text.AsciiCase;

/** Says which bytes of a text each symbol of a pattern accepts. Immutable. */
public final class Comparison {
    private final boolean iupac;
    private final byte[] masks = new byte[256];
    private final byte[] values = new byte[256];

    /**
     * Creates the rule for some patterns.
     *
     * @param ignoreCase whether ASCII letters match in either case
     * @param thymineIsUracil whether T also accepts U, as it always does among IUPAC codes
     */
    public Comparison(boolean iupac, boolean ignoreCase, boolean thymineIsUracil) {
        this.iupac = iupac;
        for (int symbol = 0; symbol < 256; symbol++) {
            int lower = AsciiCase.lower(symbol);
            int ignored = ignoreCase && lower >= 'a' && lower <= 'z' ? BaseSets.LOWER_CASE : 0;
            if (iupac) {
                // A subset has none of the other bases.
                ignored |= BaseSets.of(symbol) & 0xF;
            } else if (thymineIsUracil && lower == 't') {
                ignored |= 't' ^ 'u';
            }
            masks[symbol] = (byte) ~ignored;
            values[symbol] = (byte) (compared(symbol) & ~ignored);
        }
    }

    private byte compared(int letter) {
        return iupac ? BaseSets.of(letter) : (byte) letter;
    }

    /** Tells whether a pattern's symbol accepts a byte of the text as it is stored. */
    public boolean accepts(int symbol, int letter) {
        return (compared(letter) & masks[symbol]) == values[symbol];
    }

    ApproximatePattern pattern(byte[] symbols, int maxErrors) {
        return new ApproximatePattern(symbols, masks, values, maxErrors);
    }
}
