package dev.algsig.kernel;

import java.lang.foreign.MemorySegment;

/** Runs {@link Kernels#find} piece by piece, for a kernel that must copy its text or may not hold on to it for long. */
public final class PiecewiseFind {
    /** Does what {@link Kernels#find} does, on one piece. */
    public interface PieceKernel {
        int find(MemorySegment piece, PlainPattern pattern, int[] starts);
    }

    private PiecewiseFind() {}

    /** Each piece has up to {@code step} positions, and overlaps the next by one byte less than the pattern's length. */
    public static int run(MemorySegment text, PlainPattern pattern, int[] starts, int step, PieceKernel kernel) {
        int overlap = pattern.length() - 1;
        int size = (int) text.byteSize();
        // Until something is found, a piece can write straight into the result.
        int[] inPiece = starts;
        int found = 0;
        for (int at = 0; at + overlap < size && found < starts.length; at += step) {
            boolean sharesResult = found == 0;
            int count = kernel.find(text.asSlice(at, Math.min(step + overlap, size - at)), pattern, inPiece);
            for (int i = 0; i < count && found < starts.length; i++) {
                starts[found++] = at + inPiece[i];
            }
            if (sharesResult && count > 0 && at + step + overlap < size) {
                inPiece = new int[Math.min(starts.length - found, step)];
            }
        }
        return found;
    }
}
