package dev.algsig.kernel;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import java.lang.foreign.MemorySegment;

/**
 * The reference for {@link Kernels#find}: Horspool's search. It works on a copy of each piece in an array, because a
 * short-lived command ends before C2 has compiled it, and until then reading a segment costs many times as much.
 */
final class ScalarFind implements PiecewiseFind.PieceKernel {
    private static final int STEP = 16 << 10;

    /** A shorter pattern moves too little to repay the wait for the table of shifts. */
    private static final int MIN_SHIFTED_BYTES = 4;

    private final byte[] text;

    private ScalarFind(int bytes) {
        text = new byte[bytes];
    }

    static int run(MemorySegment text, PlainPattern pattern, int[] starts) {
        int pieceBytes = (int) Math.min(text.byteSize(), STEP + pattern.length() - 1L);
        return PiecewiseFind.run(text, pattern, starts, STEP, new ScalarFind(pieceBytes));
    }

    @Override
    public int find(MemorySegment piece, PlainPattern pattern, int[] starts) {
        int size = (int) piece.byteSize();
        MemorySegment.copy(piece, JAVA_BYTE, 0, text, 0, size);
        return find(text, size, pattern, starts);
    }

    private static int find(byte[] text, int size, PlainPattern pattern, int[] starts) {
        byte[] shifts = pattern.shifts();
        int last = pattern.length() - 1;
        int rarest = pattern.probe(0);
        byte rareByte = pattern.bytes()[rarest];
        byte rareCase = pattern.caseBits()[rarest];
        boolean shifted = pattern.length() >= MIN_SHIFTED_BYTES;
        int found = 0;
        for (int p = 0; p + last < size; p += shifted ? shifts[text[p + last] & 0xFF] : 1) {
            if ((text[p + rarest] | rareCase) == rareByte && matches(text, p, pattern)) {
                starts[found++] = p;
                if (found == starts.length) {
                    break;
                }
            }
        }
        return found;
    }

    private static boolean matches(byte[] text, int start, PlainPattern pattern) {
        byte[] bytes = pattern.bytes();
        byte[] caseBits = pattern.caseBits();
        for (int i = 0; i < bytes.length; i++) {
            if ((text[start + i] | caseBits[i]) != bytes[i]) {
                return false;
            }
        }
        return true;
    }
}
