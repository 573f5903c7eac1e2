package dev.algsig.bench.harness;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import dev.algsig.cas.Batch;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The texts that targets are measured on. Each is one file, except {@code source}, which is a folder of source code. */
public record Corpora(Path folder) {
    /** The corpora that are measured as one long record. */
    public static final List<String> NAMES = List.of("dna", "english", "xml");

    private static final Map<String, String> FILES = Map.of(
            "dna",
            "genomes.fa",
            "english",
            "english.txt",
            "xml",
            "markup.xml",
            "log",
            "jvm.log",
            "json",
            "server.json");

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

    /** Returns the folder of source code. */
    public Path tree() throws IOException {
        return folder.resolve("source").toRealPath();
    }

    /** Returns a corpus's file or folder. */
    public Path path(String name) throws IOException {
        return name.equals("source") ? tree() : file(name);
    }

    /** Returns the size of a corpus's {@link #files}. */
    public double bytes(String name) throws IOException {
        return (double)
                files(name).stream().mapToLong(file -> file.toFile().length()).sum();
    }

    /** Returns a corpus's files in order. Like the search tools, it leaves out the tree's links and binary files. */
    public List<Path> files(String name) throws IOException {
        if (!name.equals("source")) {
            return List.of(file(name));
        }
        List<Path> texts = new ArrayList<>();
        try (Stream<Path> all = Files.walk(tree())) {
            for (Path file : all.filter(path -> Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS))
                    .sorted()
                    .toList()) {
                try (InputStream in = Files.newInputStream(file)) {
                    if (new String(in.readNBytes(1024), ISO_8859_1).indexOf(0) < 0) {
                        texts.add(file);
                    }
                }
            }
        }
        return texts;
    }

    /** Returns text to draw patterns from: a whole corpus or, of the tree, about a thousand files from all over it. */
    public MemorySegment excerpt(String name) throws IOException {
        if (!name.equals("source")) {
            return text(name);
        }
        List<Path> files = files(name);
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        for (int i = 0; i < files.size(); i += Math.ceilDiv(files.size(), 1000)) {
            Files.copy(files.get(i), text);
        }
        return MemorySegment.ofArray(text.toByteArray());
    }

    /** Returns a text's lines, with their ends. They are not copied. */
    public static Batch lines(byte[] text) {
        LongStream ends = IntStream.rangeClosed(1, text.length)
                .filter(end -> text[end - 1] == '\n' || end == text.length)
                .asLongStream();
        return Batch.of(
                MemorySegment.ofArray(text),
                LongStream.concat(LongStream.of(0), ends).toArray());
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
