package dev.algsig.opencl;

import org.jocl.CL;

/**
 * How work is cut up for a device.
 *
 * @param pieceBytes the most input in one piece, apart from its overlap with a neighbour; a multiple of 16
 * @param groupItems the most items in a work-group; a power of two
 * @param spanBytes the bytes that one item handles: 16 or 64
 * @param callers the most threads that use the device at once
 * @param sharesMemory whether the device works in memory that the host allocates and frees. Only a CPU does: a GPU's
 *     driver may hold on to such memory after its buffer is released
 */
record Limits(int pieceBytes, int groupItems, int spanBytes, int callers, boolean sharesMemory) {
    /** The largest buffer is the layout of one-byte records: over 4 bytes for each, and room to grow. */
    private static final int PIECES_IN_A_BUFFER = 8;

    /** Two lanes, each with such a buffer and three of a piece's size, and as much again for their twins. */
    private static final int PIECES_FOR_A_CALLER = 40;

    /** Enough to hide the cost of a piece's commands, and little enough that a batch has pieces to overlap. */
    private static final int PIECE_BYTES = 4 << 20;

    private static final int CALLERS = 4;

    static Limits of(Device device) {
        return within(
                device.kind(),
                device.number(CL.CL_DEVICE_MAX_MEM_ALLOC_SIZE),
                device.number(CL.CL_DEVICE_GLOBAL_MEM_SIZE),
                device.number(CL.CL_DEVICE_LOCAL_MEM_SIZE),
                Math.min(
                        device.number(CL.CL_DEVICE_MAX_WORK_GROUP_SIZE),
                        device.number(CL.CL_DEVICE_MAX_WORK_ITEM_SIZES)));
    }

    static Limits within(Device.Kind kind, long bufferBytes, long globalBytes, long localBytes, long groupItems) {
        // A CPU wants spans as wide as its vectors. A GPU coalesces loads of up to 16 bytes an item.
        boolean cpu = kind == Device.Kind.CPU;
        long piece = Math.min(bufferBytes / PIECES_IN_A_BUFFER, globalBytes / (CALLERS * PIECES_FOR_A_CALLER));
        long items = Math.min(groupItems, localBytes / Integer.BYTES);
        return new Limits(
                (int) Long.highestOneBit(Math.min(piece, PIECE_BYTES)),
                (int) Long.highestOneBit(Math.min(items, cpu ? 64 : 256)),
                cpu ? 64 : 16,
                CALLERS,
                cpu);
    }
}
