package dev.algsig.bench.peer;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.algsig.bench.harness.Corpora;
import dev.algsig.bench.harness.WorkFolder;
import dev.algsig.cas.Batch;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/** A suffix array in memory, built and searched by libdivsufsort. */
public final class SuffixArray {
    private final MemorySegment text;
    private final MemorySegment suffixes;
    private final int size;

    public SuffixArray(MemorySegment text) {
        this(text, Arena.ofAuto().allocate(4 * text.byteSize(), 64));
        build();
    }

    private SuffixArray(MemorySegment text, MemorySegment suffixes) {
        this.text = text;
        this.suffixes = suffixes;
        size = Math.toIntExact(text.byteSize());
    }

    /** Returns the array of a corpus. Sorting is slow, so it is done once in a run, and read back into memory after that. */
    public static SuffixArray of(Corpora corpora, String corpus) throws IOException {
        MemorySegment text = corpora.text(corpus);
        SuffixArray array = new SuffixArray(text, Arena.ofAuto().allocate(4 * text.byteSize(), 64));
        Path path = WorkFolder.path().resolve(corpus + ".suffixes");
        boolean sorted = Files.exists(path);
        if (!sorted) {
            array.build();
        }
        try (Arena arena = Arena.ofConfined();
                FileChannel file = FileChannel.open(path, CREATE, READ, WRITE)) {
            MemorySegment saved = file.map(FileChannel.MapMode.READ_WRITE, 0, array.byteSize(), arena);
            if (sorted) {
                array.suffixes.copyFrom(saved);
            } else {
                saved.copyFrom(array.suffixes);
            }
        }
        return array;
    }

    public long byteSize() {
        return suffixes.byteSize();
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
