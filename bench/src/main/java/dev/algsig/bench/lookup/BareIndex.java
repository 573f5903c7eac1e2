package dev.algsig.bench.lookup;

import dev.algsig.cas.CasCodec;
import dev.algsig.field.GaloisField;
import dev.algsig.field.table.LogTables;
import dev.algsig.index.CheckedText;
import dev.algsig.index.GramChoice;
import dev.algsig.index.Index;
import dev.algsig.index.IndexBuilder;
import dev.algsig.index.IndexSearch;
import dev.algsig.index.Sampling;
import dev.algsig.io.CheckedBytes;
import dev.algsig.io.Disk;
import dev.algsig.io.OutputFile;
import dev.algsig.io.Spool;
import dev.algsig.kernel.CasText;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.match.engine.AsciiCase;
import dev.algsig.match.engine.Hits;
import dev.algsig.match.engine.Needle;
import dev.algsig.match.engine.Scanner;
import dev.algsig.match.engine.Tally;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.Path;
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

    BareIndex(MemorySegment plain, Path folder) {
        MemorySegment cas = Arena.ofAuto().allocate(plain.byteSize(), 64);
        CasCodec.full(GaloisField.of(8)).encode(plain, cas);
        text = new CasText(FIELD, cas);
        this.folder = folder;
    }

    /** Builds the index on one thread, in a file that is not synced, and opens it. */
    Index build(boolean dense) throws IOException {
        Path path = folder.resolve("bare.index");
        try (OutputFile file = new OutputFile(Disk.REAL, path);
                Spool spool = new Spool(Disk.REAL, () -> folder.resolve("bare.spool"))) {
            long size = new IndexBuilder(AUTO, 1)
                    .build(text, Sampling.choose(text, dense, Sampling.ANY_LENGTH), spool, file, 0);
            return new Index(FIELD, new Unchecked(file.map(0, size, Arena.ofAuto())), 0);
        } finally {
            Files.deleteIfExists(path);
        }
    }

    /** Returns the sum of the matches' ends, and adds the entries that were read to the tally. */
    long search(Index index, GramChoice choice, byte[] pattern, Tally tally) throws IOException {
        Hits hits = new Hits();
        CheckedText checked = new CheckedText(text, new Unchecked(text.symbols()), 0);
        List<Needle> needles = List.of(Needle.ofPlain(FIELD, pattern));
        int[] declined = new IndexSearch(index, checked, AUTO, false, choice, hits, tally).run(needles);
        if (declined.length > 0) {
            new Scanner(FIELD, AUTO, needles, declined, false, AsciiCase.BOTH)
                    .scan(text, 0, text.length(), hits, tally);
        }
        return IntStream.range(0, hits.size()).mapToLong(hits::position).sum() + (long) hits.size() * pattern.length;
    }
}
