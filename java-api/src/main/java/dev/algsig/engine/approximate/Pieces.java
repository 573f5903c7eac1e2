package dev.algsig.engine.approximate;

import dev.algsig.text.AsciiCase;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Cuts terms into literals for an index. Of k + 1 pieces of a pattern, k errors leave at least one intact. A piece with IUPAC codes
 * is spelled out with every letter that they accept, ambiguous ones included, so N or R in the text never hides a match. One thread
 * uses it.
 */
public final class Pieces {
    /** One spelling of the piece that starts at an offset of its pattern. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Piece(int offset, byte[] letters) {}

    private static final int MAX_SPELLINGS = 64;

    private final int minLength;
    private final boolean ignoreCase;
    private final String absent;

    /** For each symbol, the letters that it accepts. */
    private final Map<Comparison, byte[][]> accepted = new HashMap<>();

    /**
     * Prepares for one index.
     *
     * @param ignoreCase whether lookups ignore case, so that one case of each letter is enough
     * @param absent upper-case letters that the text is known to lack in either case
     */
    public Pieces(int minLength, boolean ignoreCase, String absent) {
        this.minLength = minLength;
        this.ignoreCase = ignoreCase;
        this.absent = absent;
    }

    /** Returns the length of a term's shortest piece. */
    public static int length(ApproximateTerm term) {
        return term.pattern().length() / (term.pattern().maxErrors() + 1);
    }

    /** Returns literals of which every match has one, or null if they would be too short or too many. */
    public @Nullable List<Piece> of(ApproximateTerm term) {
        if (length(term) < minLength) {
            return null;
        }
        byte[] symbols = term.pattern().symbols();
        byte[][] letters = lettersOf(term);
        int count = term.pattern().maxErrors() + 1;
        List<Piece> pieces = new ArrayList<>(count);
        for (long i = 0; i < count; i++) {
            if (!addPlainest(
                    symbols,
                    letters,
                    (int) (i * symbols.length / count),
                    (int) ((i + 1) * symbols.length / count),
                    pieces)) {
                return null;
            }
        }
        return pieces;
    }

    /** Returns a table that has the letters for at least the term's symbols. */
    private byte[][] lettersOf(ApproximateTerm term) {
        byte[][] table = accepted.computeIfAbsent(term.comparison(), _ -> new byte[256][]);
        for (byte symbol : term.pattern().symbols()) {
            if (table[symbol & 0xFF] == null) {
                table[symbol & 0xFF] = acceptedBy(term.comparison(), symbol & 0xFF);
            }
        }
        return table;
    }

    private byte[] acceptedBy(Comparison comparison, int symbol) {
        ByteArrayOutputStream letters = new ByteArrayOutputStream();
        for (int letter = 0; letter < 256; letter++) {
            int upper = letter >= 'a' && letter <= 'z' ? letter - 'a' + 'A' : letter;
            if (comparison.accepts(symbol, letter)
                    && (!ignoreCase || AsciiCase.lower(letter) == letter)
                    && absent.indexOf(upper) < 0) {
                letters.write(letter);
            }
        }
        // A symbol that accepts only an absent letter may as well be looked up as it is.
        return letters.size() == 0 ? new byte[] {(byte) symbol} : letters.toByteArray();
    }

    /** Adds the spellings of the part of {@code [from, to)} that has the fewest, and tells whether they were few enough. */
    private boolean addPlainest(byte[] symbols, byte[][] letters, int from, int to, List<Piece> pieces) {
        int first = from;
        int fewest = Integer.MAX_VALUE;
        for (int start = from; start + minLength <= to && fewest > 1; start++) {
            int spellings = 1;
            for (int i = start; i < start + minLength && spellings <= MAX_SPELLINGS; i++) {
                spellings *= letters[symbols[i] & 0xFF].length;
            }
            if (spellings < fewest) {
                fewest = spellings;
                first = start;
            }
        }
        if (fewest > MAX_SPELLINGS) {
            return false;
        }
        // A longer piece is rarer, so it grows while that adds no spellings.
        int end = first + minLength;
        while (end < to && letters[symbols[end] & 0xFF].length == 1) {
            end++;
        }
        for (int number = 0; number < fewest; number++) {
            byte[] spelling = new byte[end - first];
            for (int i = 0, rest = number; i < spelling.length; i++) {
                byte[] choices = letters[symbols[first + i] & 0xFF];
                spelling[i] = choices[rest == 0 ? 0 : rest % choices.length];
                rest = rest == 0 ? 0 : rest / choices.length;
            }
            pieces.add(new Piece(first, spelling));
        }
        return true;
    }
}
