package dev.algsig.bench.harness;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.util.Objects.requireNonNull;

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

/** The texts that targets are measured on. */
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
}
