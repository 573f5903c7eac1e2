package dev.algsig.bench.harness;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.util.Objects.requireNonNull;

import dev.algsig.backend.Backend;
import dev.algsig.backend.Execution;
import dev.algsig.store.Content;
import dev.algsig.store.Snapshot;
import dev.algsig.store.Store;
import dev.algsig.store.StoreSettings;
import dev.algsig.store.StoreWriter;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The texts that targets are measured on, and stores of them that last for one run. */
public record Corpora(Path folder) {
    public static final List<String> NAMES = List.of("dna", "english", "xml");

    private static final Map<String, String> FILES =
            Map.of("dna", "genomes.fa", "english", "english.txt", "xml", "markup.xml");

    /** Returns a corpus, off the heap. DNA is the bases of all sequences, end to end. */
    public MemorySegment text(String name) throws IOException {
        byte[] bytes = Files.readAllBytes(file(name));
        int size = name.equals("dna") ? keepBases(bytes) : bytes.length;
        return Arena.ofAuto()
                .allocate(size, 64)
                .copyFrom(MemorySegment.ofArray(bytes).asSlice(0, size));
    }

    /** Returns a corpus's file: the standard one, or else the largest of the user's that has its extension. */
    public Path file(String name) throws IOException {
        String standard = requireNonNull(FILES.get(name), name);
        if (Files.exists(folder.resolve(standard))) {
            return folder.resolve(standard);
        }
        String extension = standard.substring(standard.indexOf('.'));
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(extension))
                    .max(Comparator.comparingLong(file -> file.toFile().length()))
                    .orElseThrow(() -> new NoSuchFileException(
                            folder.resolve("*" + extension).toString()));
        }
    }

    private static int keepBases(byte[] fasta) {
        int size = 0;
        boolean header = false;
        for (byte b : fasta) {
            header = b == '>' || (header && b != '\n');
            if (!header && b > ' ') {
                fasta[size++] = b;
            }
        }
        return size;
    }

    /** Returns a text repeated or cut to a size, off the heap. */
    public static MemorySegment repeat(MemorySegment text, long bytes) {
        MemorySegment repeated = Arena.ofAuto().allocate(bytes, 64);
        for (long at = 0; at < bytes; at += text.byteSize()) {
            MemorySegment.copy(text, 0, repeated, at, Math.min(text.byteSize(), bytes - at));
        }
        return repeated;
    }

    /** Returns the offsets that cut so many bytes into records of one length. */
    public static long[] records(long bytes, int length) {
        return LongStream.rangeClosed(0, Math.ceilDiv(bytes, length))
                .map(i -> Math.min(i * length, bytes))
                .toArray();
    }

    /** Returns seeded samples of a text. */
    public static List<byte[]> patterns(MemorySegment text, int length, int count) {
        return new SplittableRandom(length)
                .longs(count, 0, text.byteSize() - length)
                .mapToObj(start -> text.asSlice(start, length).toArray(JAVA_BYTE))
                .toList();
    }

    /** Adds a store's records. */
    public interface Filler {
        void fill(StoreWriter writer) throws IOException;
    }

    /** Returns the folder of a store that holds a corpus as one record. */
    public Path store(String name, StoreSettings settings) throws IOException {
        String key = name + "-" + settings.index() + "-" + settings.minPattern().orElse(0);
        return store(key, settings, writer -> writer.add(name, Content.of(text(name))));
    }

    /** Returns the folder of a store, which is built if this run has none under that key yet. */
    public Path store(String key, StoreSettings settings, Filler filler) throws IOException {
        Path path = work().resolve(key);
        if (!Store.exists(path)) {
            try (Store store = Store.create(path, settings);
                    StoreWriter writer = store.writer()) {
                filler.fill(writer);
                writer.commit();
            }
        }
        return path;
    }

    /** Opens a snapshot on a backend and so many threads. */
    public static Snapshot open(Path store, Backend backend, int threads) throws IOException {
        try (Store opened = Store.open(
                store, Execution.builder().backend(backend).threads(threads).build())) {
            return opened.snapshot();
        }
    }

    /** Returns the folder for files that last for one run. */
    public Path work() throws IOException {
        return Files.createDirectories(Session.HOME.resolve("work"));
    }

    void clearWork() throws IOException {
        delete(work());
    }

    /** Deletes a folder with all that it holds. */
    public static void delete(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
