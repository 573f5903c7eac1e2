package dev.algsig.engine.approximate;

import dev.algsig.engine.Checkpoint;
import dev.algsig.kernel.ApproximatePattern;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Arrays;

/**
 * Edit distances within one record. An alignment with k edits strays at most k diagonals from the one on which it ends, so only
 * that band of the table is filled, a row for each symbol of the pattern.
 */
record EditBand(
        ApproximatePattern pattern, Excerpts excerpts, long recordStart, long recordEnd, Checkpoint checkpoint) {
    private static final int FAR = Integer.MAX_VALUE / 2;
    private static final int ROWS_BETWEEN_CHECKPOINTS = 1 << 8;

    /**
     * Returns D(e) for each e in {@code [first, last]}: the least distance from the pattern to a substring that ends at e. Any
     * distance over the limit, and any e outside the record, gives one more than the limit.
     */
    int[] distances(long first, long last) throws IOException {
        int limit = pattern.maxErrors();
        int[] distances = new int[(int) (last - first + 1)];
        Arrays.fill(distances, limit + 1);
        // After i symbols of the pattern, cell j is for the substrings that end at origin + i + j.
        long origin = first - pattern.length() - limit;
        int[] row = new int[distances.length + 2 * limit + 1];
        Arrays.fill(row, 0, Math.clamp(recordStart - origin, 0, row.length), FAR);
        row[row.length - 1] = FAR;
        byte[] text = excerpts.read(origin, last + limit, recordStart, Math.min(last, recordEnd));
        for (int i = 0; i < pattern.length(); i++) {
            if (advance(row, i, text, i, 1) > limit) {
                return distances;
            }
        }
        for (int j = 0; j < distances.length && first + j <= recordEnd; j++) {
            distances[j] = Math.min(row[limit + j], limit + 1);
        }
        return distances;
    }

    /** Of the starts that give D(end), returns the one that makes the length nearest the pattern's, and the longer on a tie. */
    long start(long end, int distance) throws IOException {
        int length = pattern.length();
        if (distance == 0) {
            return end - length;
        }
        // Backwards from the end: after i symbols of the pattern, cell j is for the substring of i + j - distance
        // symbols.
        int[] row = new int[2 * distance + 2];
        Arrays.setAll(row, j -> j < distance || j > 2 * distance ? FAR : j - distance);
        byte[] text = excerpts.read(end - length - distance, end + distance, recordStart, end);
        for (int i = length - 1; i >= 0; i--) {
            advance(row, i, text, i + 2 * distance, -1);
        }
        int extra = 0;
        while (row[distance + extra] != distance || end - length - extra < recordStart) {
            extra = extra > 0 ? -extra : 1 - extra;
        }
        return end - length - extra;
    }

    /** Moves a row on by one symbol of the pattern, and returns its least cell. The row ends with a cell that is out of reach. */
    private int advance(int[] row, int symbol, byte[] text, int firstByte, int direction)
            throws InterruptedIOException {
        if ((symbol + 1) % ROWS_BETWEEN_CHECKPOINTS == 0) {
            checkpoint.pass();
        }
        int least = FAR;
        for (int j = 0, before = FAR; j < row.length - 1; j++) {
            int cost = pattern.cost(symbol, text[firstByte + direction * j]);
            before = Math.min(Math.min(row[j] + cost, row[j + 1] + 1), before + 1);
            row[j] = before;
            least = Math.min(least, before);
        }
        return least;
    }
}
