package dev.algsig.store;

import static dev.algsig.store.UpdateOutcome.CONFLICT;
import static dev.algsig.store.UpdateOutcome.MISSING;
import static dev.algsig.store.UpdateOutcome.REPLACED;
import static dev.algsig.store.UpdateOutcome.UNCHANGED;
import static dev.algsig.testing.Refusals.assertRefused;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.algsig.cas.CasCodec;
import dev.algsig.field.GaloisField;
import dev.algsig.match.RecordKind;
import dev.algsig.signature.PageSigner;
import dev.algsig.signature.SignatureMap;
import dev.algsig.testing.Samples;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OptimisticUpdateTest {
    private static final PageSigner SIGNER = PageSigner.defaults();

    @TempDir
    Path folder;

    private static SignatureMap signature(String text) {
        return SIGNER.map(text.getBytes(UTF_8));
    }

    @Test
    void aStaleSignatureReplacesNothing() throws IOException {
        try (Store store = Store.create(folder)) {
            Stores.add(store, "a", "b");
            try (StoreWriter writer = store.writer()) {
                assertEquals(REPLACED, writer.replaceIf(0, signature("a"), Content.of("a\0")));
                writer.commit();
                assertEquals(CONFLICT, writer.replaceIf(0, signature("a"), Content.of("c")));
                assertEquals(CONFLICT, writer.replaceIf(0, signature("a"), Content.of("a\0")));
                assertEquals(MISSING, writer.replaceIf(2, signature(""), Content.of("c")));
                SignatureMap foreign = PageSigner.builder().symbols(2).build().map(new byte[] {'b'});
                assertRefused("default settings", () -> writer.replaceIf(1, foreign, Content.of("c")));
                writer.commit();
            }
            assertEquals(Map.of(0L, "a\0", 1L, "b"), Stores.contents(store));
        }
    }

    @Test
    void aWritersUncommittedChangesCount() throws IOException {
        try (Store store = Store.create(folder)) {
            Stores.add(store, "a", "b");
            try (StoreWriter writer = store.writer()) {
                writer.replace(0, Content.of("a2"));
                assertEquals(CONFLICT, writer.replaceIf(0, signature("a"), Content.of("lost")));
                assertEquals(UNCHANGED, writer.replaceIf(0, signature("a2"), Content.of("a2")));
                assertEquals(REPLACED, writer.replaceIf(0, signature("a2"), Content.of("a3")));
                assertEquals(
                        REPLACED,
                        writer.replaceIf(0, signature("a3"), Content.of("a3").as(RecordKind.SEQUENCE)));
                writer.delete(1);
                assertEquals(MISSING, writer.replaceIf(1, signature("b"), Content.of("lost")));
                assertEquals(REPLACED, writer.replaceIf(writer.add("new", ""), signature(""), Content.of("c")));
                writer.commit();
            }
            assertEquals(Map.of(0L, "a3", 2L, "c"), Stores.contents(store));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 16})
    void everyFormOfContentIsWrittenOnlyIfItDiffers(int bits) throws IOException {
        GaloisField field = GaloisField.of(bits);
        CasCodec codec = CasCodec.builder().field(field).build();
        List<Function<byte[], Content>> forms = List.of(
                Content::of,
                bytes -> Content.of(new ByteArrayInputStream(bytes)),
                bytes -> Content.encoded(MemorySegment.ofArray(codec.encode(bytes))));
        byte[] data = Samples.bytes(new SplittableRandom(bits), 200_000);
        byte[] edited = data.clone();
        edited[150_000]++;
        StoreSettings settings =
                StoreSettings.builder().field(field).index(IndexKind.NONE).build();
        try (Store store = Store.create(folder, settings);
                StoreWriter writer = store.writer()) {
            writer.add("before", "text");
            long id = writer.add("name", new byte[0]);
            writer.commit();
            for (Function<byte[], Content> form : forms) {
                for (byte[] next : List.of(
                        data, edited, Arrays.copyOf(data, 131_072), Arrays.copyOf(data, 200_002), new byte[0])) {
                    try (Snapshot snapshot = store.snapshot()) {
                        StoredRecord record = snapshot.get(id).orElseThrow();
                        List<Path> files = Stores.files(folder);
                        assertEquals(UNCHANGED, writer.replaceIf(id, record.signature(), form.apply(record.bytes())));
                        writer.commit();
                        assertEquals(files, Stores.files(folder));
                        assertEquals(REPLACED, writer.replaceIf(id, record.signature(), form.apply(next)));
                    }
                    assertEquals(UNCHANGED, writer.replaceIf(id, SIGNER.map(next), Content.of(next)));
                    writer.commit();
                    try (Snapshot snapshot = store.snapshot()) {
                        assertArrayEquals(next, snapshot.get(id).orElseThrow().bytes());
                    }
                }
            }
        }
    }

    @Test
    void competingThreadsLoseNoUpdate() throws Exception {
        try (Store store = Store.create(folder)) {
            Stores.add(store, "0");
            try (StoreWriter writer = store.writer();
                    ExecutorService pool = Executors.newFixedThreadPool(4)) {
                Callable<UpdateOutcome> increment = () -> {
                    UpdateOutcome outcome;
                    do {
                        try (Snapshot snapshot = store.snapshot()) {
                            StoredRecord counter = snapshot.get(0).orElseThrow();
                            outcome = writer.replaceIf(
                                    0, counter.signature(), Content.of("" + (Integer.parseInt(counter.text()) + 1)));
                        }
                        writer.commit();
                    } while (outcome == CONFLICT);
                    return outcome;
                };
                for (Future<UpdateOutcome> outcome : pool.invokeAll(Collections.nCopies(60, increment))) {
                    assertEquals(REPLACED, outcome.get());
                }
            }
            assertEquals(Map.of(0L, "60"), Stores.contents(store));
        }
    }
}
