package dev.algsig.bench.lookup;

import dev.algsig.cas.CasCodec;
import dev.algsig.engine.Counters;
import dev.algsig.engine.Spans;
import dev.algsig.engine.literal.Needle;
import dev.algsig.field.GaloisField;
import dev.algsig.field.table.LogTables;
import dev.algsig.index.CheckedText;
import dev.algsig.index.GramHasher;
import dev.algsig.index.Sampling;
import dev.algsig.index.build.IndexBuilder;
import dev.algsig.index.lookup.AsIndex;
import dev.algsig.index.lookup.IndexSearch;
import dev.algsig.io.CheckedBytes;
import dev.algsig.io.Disk;
import dev.algsig.io.OutputFile;
import dev.algsig.io.Spool;
import dev.algsig.kernel.CasText;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.kernel.JoinBatch;
import dev.algsig.kernel.Operation;
import dev.algsig.match.CasSearcher;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** An index built and searched without a store, to time the build alone and to try the paper's choice of n-grams. */
final class BareIndex {
    private static final LogTables FIELD = LogTables.of(8, 2);
    private static final Dispatcher AUTO = Dispatcher.of("auto");

    private record Unchecked(MemorySegment memory) implements CheckedBytes {
        @Override
        public void verify(long offset, long bytes) {}
    }

    private final CasText text;
    private final Path folder;
    private final MemorySegment plain;

    BareIndex(MemorySegment plain, Path folder) {
        MemorySegment cas = Arena.ofAuto().allocate(plain.byteSize(), 64);
        CasCodec.full(GaloisField.of(8)).encode(plain, cas);
        text = new CasText(FIELD, cas);
        this.folder = folder;
        this.plain = plain;
    }

    /** Builds the index on one thread, in a file that is not synced, and opens it. */
    AsIndex build(boolean dense) throws IOException {
        Path path = folder.resolve("bare.index");
        try (OutputFile file = new OutputFile(Disk.REAL, path);
                Spool spool = new Spool(Disk.REAL, () -> folder.resolve("bare.spool"))) {
            long size = new IndexBuilder(AUTO, 1)
                    .build(
                            text,
                            Sampling.choose(text, dense, Sampling.ANY_LENGTH),
                            /* lean= */ !dense && !Sampling.isDna(text::plain, text.length()),
                            spool,
                            file,
                            0);
            return new AsIndex(FIELD, new Unchecked(file.map(0, size, Arena.ofAuto())), 0);
        } finally {
            Files.deleteIfExists(path);
        }
    }

    /** Returns the sum of the matches' ends, and counts the entries that were read. */
    long search(AsIndex index, GramChoice choice, byte[] pattern, Counters counters) throws IOException {
        Needle needle = Needle.ofPlain(FIELD, pattern);
        if (choice == GramChoice.ENDS) {
            return joinEnds(index, needle, counters);
        }
        Spans spans = new Spans();
        CheckedText checked = new CheckedText(text, new Unchecked(text.symbols()), 0);
        if (new IndexSearch(index, checked, AUTO, false, spans, counters)
                        .run(List.of(needle), new int[] {0}, () -> {})
                        .length
                > 0) {
            long[] starts =
                    CasSearcher.of(CasCodec.full(GaloisField.of(8)), pattern).search(text.symbols());
            Arrays.stream(starts).forEach(start -> spans.add(start, 0));
        }
        return IntStream.range(0, spans.size()).mapToLong(spans::position).sum() + (long) spans.size() * pattern.length;
    }

    /** The paper's lookup, in a dense index. */
    private long joinEnds(AsIndex index, Needle needle, Counters counters) throws IOException {
        Needle folded = needle.inCase(false);
        int distance = needle.length() - index.sampling().gram();
        int[] starts = new int[2];
        int[] counts = new int[2];
        for (int end = 0; end < 2; end++) {
            int[] hash = new int[1];
            GramHasher.of(FIELD, index.sampling().gram()).hash(folded.plain(), end * distance, 1, hash);
            int bucket = index.layout().bucket(hash[0]);
            starts[end] = (int) index.bucketStart(bucket);
            counts[end] = (int) index.bucketStart(bucket + 1) - starts[end];
        }
        JoinBatch join = new JoinBatch();
        join.add(starts[0], counts[0], starts[1], counts[1], distance, folded.signPlain(0, distance));
        AUTO.kernels(Operation.JOIN, join.entries()).join(FIELD, index.positions(), index.symbols(), join);
        counters.entries += join.entries();
        MemorySegment pattern = MemorySegment.ofArray(needle.plain());
        long sum = 0;
        for (int i = 0; i < join.counts()[0]; i++) {
            long start = join.survivors()[i];
            sum += plain.asSlice(start, needle.length()).mismatch(pattern) < 0 ? start + needle.length() : 0;
        }
        return sum;
    }
}
