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

    /** A CPU wants spans as wide as its vectors. */
    private static final int CPU_SPAN = 64;

    /** A GPU coalesces loads of up to this much an item. */
    private static final int GPU_SPAN = 16;

    /** A full piece allows 2^30 steps, which at some 40 operations each is half a second on a GPU that does 100 billion in one. */
    private static final int STEPS_FOR_A_BYTE = 256;

    /** One item's steps follow each other, at up to a few hundred nanoseconds each, however many items the device can run. */
    static final int MAX_STEPS_OF_AN_ITEM = 1 << 20;

    /**
     * Returns how many positions or probes one launch may cover, if each takes up to so many steps. A step compares 16 bytes, or
     * looks up one entry. The watchdog of a GPU that drives a display ends a launch after two seconds.
     */
    int perLaunch(long steps) {
        return Math.clamp((long) STEPS_FOR_A_BYTE * pieceBytes / steps, 1, Integer.MAX_VALUE);
    }

    /** Returns the steps that it takes to compare so many bytes. */
    static int stepsToCompare(int bytes) {
        return Math.ceilDiv(bytes, GPU_SPAN);
    }

    /** Tells whether one item should encode a whole tile. That suits a CPU, which is the device with wide spans. */
    boolean walksTiles() {
        return spanBytes == CPU_SPAN;
    }

    static Limits of(Device device) {
        Limits limits = within(
                device.kind(),
                device.number(CL.CL_DEVICE_MAX_MEM_ALLOC_SIZE),
                device.number(CL.CL_DEVICE_GLOBAL_MEM_SIZE),
                device.number(CL.CL_DEVICE_LOCAL_MEM_SIZE),
                Math.min(
                        device.number(CL.CL_DEVICE_MAX_WORK_GROUP_SIZE),
                        device.number(CL.CL_DEVICE_MAX_WORK_ITEM_SIZES)));
        return Settings.isDiscrete()
                ? new Limits(limits.pieceBytes, limits.groupItems, limits.spanBytes, limits.callers, false)
                : limits;
    }

    static Limits within(Device.Kind kind, long bufferBytes, long globalBytes, long localBytes, long groupItems) {
        boolean cpu = kind == Device.Kind.CPU;
        long piece = Math.min(bufferBytes / PIECES_IN_A_BUFFER, globalBytes / (CALLERS * PIECES_FOR_A_CALLER));
        int span = cpu ? CPU_SPAN : GPU_SPAN;
        // Local memory must hold a tile and a margin.
        long items = Math.min(groupItems, (localBytes - Tiling.MARGIN) / span);
        return new Limits(
                (int) Long.highestOneBit(Math.min(piece, PIECE_BYTES)),
                (int) Long.highestOneBit(Math.min(items, cpu ? 64 : 256)),
                span,
                CALLERS,
                cpu);
    }
}
