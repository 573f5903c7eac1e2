package dev.algsig.bench.peer;

import dev.algsig.cas.Batch;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/** A suffix array in memory, built and searched by libdivsufsort. */
public final class SuffixArray {
    private final MemorySegment text;
    private final MemorySegment suffixes;
    private final int size;

    public SuffixArray(MemorySegment text) {
        this.text = text;
        size = Math.toIntExact(text.byteSize());
        suffixes = Arena.ofAuto().allocate(4L * size, 64);
        build();
    }

    /** Sorts the suffixes, into memory that is already mapped. */
    public void build() {
        if (NativePeers.peer_sa_build(text.address(), suffixes.address(), size) != 0) {
            throw new IllegalStateException("divsufsort failed");
        }
    }

    /** Returns the sum of the matches' ends for some of a batch of patterns, which have one length. */
    public long locate(Batch patterns, int first, int count) {
        long address = patterns.data().address() + patterns.offset(first);
        return NativePeers.peer_sa_locate(
                text.address(), suffixes.address(), size, address, (int) patterns.offset(1), count);
    }
}
