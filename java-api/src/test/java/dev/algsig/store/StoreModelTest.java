package dev.algsig.store;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.backend.Execution;
import dev.algsig.cas.Batch;
import dev.algsig.cas.CasCodec;
import dev.algsig.field.GaloisField;
import dev.algsig.io.Disk;
import dev.algsig.match.Match;
import dev.algsig.match.Query;
import dev.algsig.match.RecordKind;
import dev.algsig.match.Result;
import dev.algsig.store.commit.StoreDirectory;
import dev.algsig.testing.Corpus;
import dev.algsig.testing.Samples;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random operations on a store and on a plain map. Segments are tiny, so that records meet all their edges. */
class StoreModelTest {
    private record Entry(String name, RecordKind kind, ByteBuffer content, ByteBuffer attachment) {}

    /** The last of the choices of a step. It waits for merges, so it cannot be taken within one. */
    private static final int COMPACT = 24;

    @TempDir
    Path folder;

    @TempDir
    Path backup;

    private final Queue<Runnable> merges = new ArrayDeque<>();
    private boolean mergeStarting;
    private Store store;
    private StoreWriter writer;
    private long expectedId;
    private long committedNextId;

    private SplittableRandom random;
    private int bits;
    private boolean attaches;
    private byte[] text;
    private NavigableMap<Long, Entry> committed = new TreeMap<>();
    private NavigableMap<Long, Entry> pending = new TreeMap<>();

    /** Returns one of the settings that a store starts with, or is converted to. */
    StoreSettings.Builder settings(int choice) {
        return StoreSettings.builder().index(List.of(IndexKind.values()).get(choice / 2 % 4));
    }

    static IntStream seeds() {
        return IntStream.range(0, 18);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void agreesWithAMap(int seed) throws IOException {
        random = new SplittableRandom(seed);
        bits = seed % 2 == 0 ? 8 : 16;
        attaches = seed % 5 < 3;
        text = Samples.text(random, bits, 1500);
        StoreDirectory directory = Store.directoryAt(folder, new Disk() {
            // A merge holds no lock when it syncs its segment, so these steps fall between its start and its commit.
            @Override
            public void sync(Path file, FileChannel channel) throws IOException {
                if (mergeStarting && file.toString().endsWith(".seg")) {
                    mergeStarting = false;
                    for (int steps = random.nextInt(8); steps > 0; steps--) {
                        step(random.nextInt(COMPACT));
                    }
                }
            }
        });
        directory.create(settings(seed).field(GaloisField.of(bits)).build().values());
        for (int session = 0; session < 4; session++) {
            try (Store opened = new Store(directory, Execution.defaults(), seed % 3 == 0 ? 1000 : 20_000);
                    StoreWriter openedWriter = opened.writer(merges::add)) {
                store = opened;
                writer = openedWriter;
                pending = new TreeMap<>(committed);
                expectedId = committedNextId;
                for (int step = 0; step < 40; step++) {
                    step(random.nextInt(COMPACT + 1));
                    if (!merges.isEmpty() && random.nextBoolean()) {
                        merge();
                    }
                }
                assertEquals(Optional.empty(), writer.mergeStats().lastFailure());
            }
        }
    }

    private void step(int choice) throws IOException {
        long id = random.nextLong(-1, expectedId + 1);
        if (choice == 0) {
            List<Entry> lines =
                    Stream.generate(() -> entry("")).limit(random.nextInt(5)).toList();
            Batch records =
                    Batch.copyOf(lines.stream().map(StoreModelTest::bytes).toList());
            Batch attachments = Batch.copyOf(
                    lines.stream().map(line -> line.attachment().array()).toList());
            assertEquals(
                    expectedId,
                    attachments.data().byteSize() == 0
                            ? writer.addAll("batch:8", records, RecordKind.TEXT)
                            : writer.addAll("batch:8", records, RecordKind.TEXT, null, attachments));
            for (int i = 0; i < lines.size(); i++) {
                pending.put(
                        expectedId++,
                        new Entry(
                                "batch:" + (8 + i),
                                RecordKind.TEXT,
                                lines.get(i).content(),
                                lines.get(i).attachment()));
            }
        } else if (choice < 11) {
            Entry entry = entry(random.nextBoolean() ? "line:" + expectedId : "n" + random.nextInt(3));
            assertEquals(expectedId, writer.add(entry.name(), content(entry)));
            pending.put(expectedId++, entry);
        } else if (choice < 15) {
            Entry entry = entry(pending.containsKey(id) ? pending.get(id).name() : "");
            Content content = content(entry);
            if (random.nextBoolean()) {
                content = content.attach(entry.attachment().array());
            } else if (!entry.attachment().hasRemaining() && pending.containsKey(id)) {
                entry = new Entry(
                        entry.name(),
                        entry.kind(),
                        entry.content(),
                        pending.get(id).attachment());
            }
            assertEquals(pending.replace(id, entry) != null, writer.replace(id, content));
        } else if (choice < 18) {
            assertEquals(pending.remove(id) != null, writer.delete(id));
        } else if (choice == 18) {
            deleteMany(id + 1);
        } else if (choice == 19) {
            Stores.backUp(store, backup);
            try (Store copy = Store.open(backup);
                    Snapshot snapshot = copy.snapshot()) {
                assertHolds(committed, snapshot);
            }
        } else {
            commit(choice == COMPACT);
            committedNextId = expectedId;
        }
    }

    private void deleteMany(long from) throws IOException {
        int before = pending.size();
        long count;
        if (random.nextBoolean()) {
            long to = from + random.nextInt(12);
            count = writer.deleteIds(from, to);
            pending.subMap(from, to).clear();
        } else {
            String digit = Integer.toString(random.nextInt(10));
            count = writer.deleteNamed(name -> name.endsWith(digit));
            pending.values().removeIf(entry -> entry.name().endsWith(digit));
        }
        assertEquals(before - pending.size(), count);
    }

    private void merge() throws IOException {
        mergeStarting = true;
        merges.remove().run();
        mergeStarting = false;
        try (Snapshot snapshot = store.snapshot()) {
            assertHolds(committed, snapshot);
        }
    }

    private void commit(boolean compact) throws IOException {
        try (Snapshot before = store.snapshot()) {
            if (compact && random.nextBoolean()) {
                StoreSettings other = settings(random.nextInt(100))
                        .field(GaloisField.of(bits))
                        .build();
                writer.compact(other);
                assertEquals(other, store.settings());
            } else if (compact) {
                writer.compact();
            } else {
                writer.commit();
            }
            assertHolds(committed, before);
        }
        committed = new TreeMap<>(pending);
        try (Snapshot after = store.snapshot()) {
            assertHolds(committed, after);
            after.check();
            assertTrue(!compact || after.segments().stream().allMatch(segment -> segment.deletedRecords() == 0));
        }
    }

    private Entry entry(String name) {
        byte[] content = random.nextInt(8) == 0 ? new byte[0] : Samples.pattern(random, text, bits, 1500);
        return new Entry(
                name,
                random.nextInt(3) == 0 ? RecordKind.SEQUENCE : RecordKind.TEXT,
                ByteBuffer.wrap(content),
                ByteBuffer.wrap(attachment()));
    }

    /** Most are short. A few fill a block exactly, or need several. */
    private byte[] attachment() {
        if (!attaches || random.nextInt(3) == 0) {
            return new byte[0];
        }
        byte[] attachment = new byte
                [random.nextInt(30) == 0 ? 32_768 * random.nextInt(1, 3) + random.nextInt(-1, 2) : random.nextInt(200)];
        random.nextBytes(attachment);
        return attachment;
    }

    private static byte[] bytes(Entry entry) {
        return MemorySegment.ofBuffer(entry.content()).toArray(JAVA_BYTE);
    }

    private Content content(Entry entry) {
        byte[] plain = bytes(entry);
        Content content = switch (random.nextInt(5)) {
            case 0 -> Content.of(new ByteArrayInputStream(plain));
            case 1 ->
                Content.encoded(MemorySegment.ofArray(
                        CasCodec.full(GaloisField.of(bits)).encode(plain)));
            default -> Content.of(plain);
        };
        return (entry.attachment().hasRemaining()
                        ? content.attach(entry.attachment().array())
                        : content)
                .as(entry.kind());
    }

    private void assertHolds(NavigableMap<Long, Entry> model, Snapshot snapshot) throws IOException {
        List<Map.Entry<Long, Entry>> records = new ArrayList<>();
        snapshot.forEach(record -> records.add(Map.entry(
                record.id(),
                new Entry(
                        record.name(),
                        record.kind(),
                        ByteBuffer.wrap(record.bytes()),
                        ByteBuffer.wrap(record.attachment())))));
        assertEquals(List.copyOf(model.entrySet()), records);
        assertEquals(model.size(), snapshot.size());
        for (long id = -1; id < 120; id++) {
            assertEquals(
                    Optional.ofNullable(model.get(id)).map(Entry::name),
                    snapshot.get(id).map(StoredRecord::name));
        }
        Query query = Query.builder()
                .pattern(Samples.pattern(random, text, bits, 100))
                .pattern(Samples.pattern(random, text, bits, 100))
                .build();
        List<Match> expected = new ArrayList<>();
        model.forEach((id, entry) -> expected.addAll(Corpus.matches(query, bits, id, entry.kind(), bytes(entry))));
        assertEquals(expected, snapshot.search(query));
        for (Result result : snapshot.find(query).newestFirst().limit(3).results()) {
            assertEquals(model.get(result.id()).attachment(), ByteBuffer.wrap(result.attachment()));
        }
    }
}
