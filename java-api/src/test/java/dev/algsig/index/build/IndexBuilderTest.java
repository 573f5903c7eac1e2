package dev.algsig.index.build;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.cas.CasCodec;
import dev.algsig.field.GaloisField;
import dev.algsig.field.table.LogTables;
import dev.algsig.index.IndexLayout;
import dev.algsig.index.Sampling;
import dev.algsig.index.lookup.AsIndex;
import dev.algsig.io.CheckedBytes;
import dev.algsig.io.Disk;
import dev.algsig.io.OutputFile;
import dev.algsig.io.Spool;
import dev.algsig.kernel.CasText;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.parallel.Meter;
import dev.algsig.testing.Samples;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IndexBuilderTest {
    private static final Dispatcher SCALAR = Dispatcher.of("scalar");
    private static final LogTables FIELD = LogTables.of(8, 2);

    private record Unchecked(MemorySegment memory) implements CheckedBytes {
        @Override
        public void verify(long offset, long bytes) {}
    }

    @TempDir
    Path folder;

    private int files;

    /** Noise with long runs of one letter, which make one bucket far larger than all others. */
    private static CasText skewedText() {
        byte[] plain = Samples.bytes(new SplittableRandom(1), 1_300_000);
        Arrays.fill(plain, 100_000, 400_000, (byte) 'A');
        Arrays.fill(plain, 1_000_000, 1_100_000, (byte) 'a');
        return new CasText(
                FIELD, MemorySegment.ofArray(CasCodec.full(GaloisField.of(8)).encode(plain)));
    }

    private byte[] build(IndexBuilder builder, CasText text, Sampling sampling) throws IOException {
        Path path = folder.resolve("index" + files++);
        try (OutputFile file = new OutputFile(Disk.REAL, path);
                Spool spool = new Spool(Disk.REAL, () -> folder.resolve("spool"))) {
            assertEquals(builder.build(text, sampling, false, spool, file, 0), Files.size(path));
        }
        return Files.readAllBytes(path);
    }

    private static AsIndex open(byte[] bytes) throws IOException {
        return new AsIndex(FIELD, new Unchecked(MemorySegment.ofArray(bytes)), 0);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 9})
    void theResultDoesNotDependOnThreadsOrMemory(int window) throws IOException {
        CasText text = skewedText();
        byte[] roomy = build(new IndexBuilder(SCALAR, 1), text, new Sampling(8, window));
        assertArrayEquals(
                roomy, build(new IndexBuilder(SCALAR, 4, 100_000, Meter.NONE), text, new Sampling(8, window)));
        assertTrue(open(roomy).largestBucket() > 399_000);
        assertTrue(IndexCheck.agrees(open(roomy), text, SCALAR, 2, Meter.NONE));
    }

    @Test
    void aPartitionWithFarMoreEntriesThanEstimatedGetsNoMoreBuckets() throws IOException {
        // In a run of one symbol, every window picks another n-gram.
        CasText zeros = new CasText(FIELD, MemorySegment.ofArray(new byte[3_000_000]));
        Sampling sampling = new Sampling(8, 64);
        AsIndex index = open(build(new IndexBuilder(SCALAR, 1), zeros, sampling));
        assertEquals(zeros.length() - sampling.minPattern() + 1, index.entries());
        assertEquals(IndexBuilder.MAX_PARTITION_BUCKETS, index.layout().partitionBuckets());
        assertTrue(IndexCheck.agrees(index, zeros, SCALAR, 1, Meter.NONE));
    }

    @Test
    void theCheckNoticesAWrongDirectoryPositionOrSymbol() throws IOException {
        CasText text = new CasText(FIELD, MemorySegment.ofArray(Samples.bytes(new SplittableRandom(2), 5000)));
        byte[] sound = build(new IndexBuilder(SCALAR, 1), text, new Sampling(8, 9));
        IndexLayout layout = open(sound).layout();
        for (long at : new long[] {layout.directory() + 40, layout.positions() + 40, layout.symbols() + 40}) {
            byte[] wrong = sound.clone();
            wrong[(int) at] ^= 1;
            assertFalse(IndexCheck.agrees(open(wrong), text, SCALAR, 1, Meter.NONE));
        }
    }
}
