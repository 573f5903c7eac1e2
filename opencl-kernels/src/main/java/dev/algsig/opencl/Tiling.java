package dev.algsig.opencl;

/** The work-groups that cover a piece's symbols, each a tile of them. See {@code span.cl}. */
record Tiling(int tiles, int tileBytes) {
    /** The offset of a piece in its buffer, and the room after its last tile. It keeps tiles aligned to cache lines. */
    static final int MARGIN = 128;

    /** Returns the bytes in all the tiles. */
    int bytes() {
        return tiles * tileBytes;
    }

    /** Returns the size of a buffer for the tiles. */
    int bufferBytes() {
        return bytes() + 2 * MARGIN;
    }
}
