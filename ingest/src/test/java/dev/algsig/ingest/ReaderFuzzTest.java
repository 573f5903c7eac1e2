package dev.algsig.ingest;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.ingest.file.InputFile;
import dev.algsig.match.Query;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Writes random records in each format, and reads them back in pieces of random size: intact, and then damaged. */
class ReaderFuzzTest {
    private static final int ROUNDS = 600;

    private final SplittableRandom random = new SplittableRandom(9);
    private final List<String> warnings = new ArrayList<>();

    @ParameterizedTest
    @ValueSource(strings = {"lines", "fasta", "fastq", "csv", "jsonl"})
    void recordsSurviveAndDamageIsNamed(String format) throws IOException {
        Format chosen = Format.valueOf(format.toUpperCase(Locale.ROOT));
        for (int round = 0; round < ROUNDS; round++) {
            List<String> records = new ArrayList<>();
            byte[] file = file(format, records);
            warnings.clear();
            assertEquals(records, read(chosen, file), HexFormat.of().formatHex(file));
            assertEquals(List.of(), warnings);
            byte[] damaged = damage(file);
            try {
                read(random.nextBoolean() ? chosen : Format.AUTO, damaged);
            } catch (IOException e) {
                assertTrue(e.getMessage().startsWith("(standard input):"), e.toString());
            }
        }
    }

    @Test
    void theWatchAgreesWithTheJdkOnWhatIsUtf8() throws IOException {
        byte[] edges = HexFormat.of().parseHex("41808f909fa0bfc0c1c2dfe0edeff0f4f5f8");
        for (int round = 0; round < 4000; round++) {
            byte[] bytes = new byte[1 + random.nextInt(4)];
            for (int i = 0; i < bytes.length; i++) {
                bytes[i] = edges[random.nextInt(edges.length)];
            }
            List<String> said = new ArrayList<>();
            try (InputStream watch = InputFile.of("in", inPieces(bytes))
                    .observedBy(said::add)
                    .open()
                    .watchingUtf8()) {
                assertArrayEquals(bytes, watch.readAllBytes());
            }
            assertEquals(
                    Arrays.equals(bytes, new String(bytes, UTF_8).getBytes(UTF_8)),
                    said.isEmpty(),
                    HexFormat.of().formatHex(bytes));
        }
    }

    private byte[] file(String format, List<String> records) throws IOException {
        String end = pick("\n", "\r\n");
        String separator = pick(",", ";", "\t");
        StringBuilder text = new StringBuilder(format.equals("csv") ? "id" + separator + "m" + end : "");
        for (int count = random.nextInt(5); count > 0; count--) {
            String record =
                    word(format.startsWith("fast") ? "ACGTn" : format.equals("lines") ? "ab é中\"," : "ab é中\",;\t\n");
            records.add(record);
            text.append(
                            switch (format) {
                                case "fasta" -> ">s " + word("a> ") + end + wrap(record, end);
                                case "fastq" ->
                                    "@r" + end + wrap(record, end) + end + "+" + end
                                            + wrap(record.replace('A', '@').replace('C', '+'), end);
                                case "csv" -> "1" + separator + '"' + record.replace("\"", "\"\"") + '"';
                                case "jsonl" ->
                                    "{\"m\":\""
                                            + record.replace("\"", "\\\"")
                                                    .replace("\t", "\\t")
                                                    .replace("\n", "\\n") + "\"}";
                                default -> record;
                            })
                    .append(end);
        }
        byte[] bytes = random.nextBoolean()
                ? text.toString().getBytes(UTF_8)
                : ("\uFEFF" + text).getBytes(random.nextBoolean() ? UTF_8 : UTF_16LE);
        return random.nextInt(3) == 0 ? gzipInTwo(bytes) : bytes;
    }

    private byte[] gzipInTwo(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        int cut = random.nextInt(bytes.length + 1);
        for (byte[] part : List.of(Arrays.copyOf(bytes, cut), Arrays.copyOfRange(bytes, cut, bytes.length))) {
            try (OutputStream member = new GZIPOutputStream(packed)) {
                member.write(part);
            }
        }
        return packed.toByteArray();
    }

    private byte[] damage(byte[] file) {
        byte[] damaged = Arrays.copyOf(file, random.nextBoolean() ? file.length : random.nextInt(file.length + 1));
        for (int changes = random.nextInt(4); changes > 0 && damaged.length > 0; changes--) {
            damaged[random.nextInt(damaged.length)] = (byte)
                    (random.nextBoolean()
                            ? random.nextInt()
                            : word("\r\n\"@+>;,[{\0").concat(" ").charAt(0));
        }
        return damaged;
    }

    private List<String> read(Format format, byte[] file) throws IOException {
        Input.Builder input = Input.builder().stream("(standard input)", inPieces(file))
                .format(format)
                .onWarning(warnings::add);
        if (format == Format.CSV || format == Format.JSONL) {
            input.field("m");
        }
        List<String> records = new ArrayList<>();
        input.build().find(Query.allOf(List.of())).forEach(record -> records.add(record.text()));
        return records;
    }

    private InputStream inPieces(byte[] bytes) {
        return new ByteArrayInputStream(bytes) {
            @Override
            public synchronized int read(byte[] target, int offset, int wanted) {
                return super.read(target, offset, Math.min(wanted, 1 + random.nextInt(9)));
            }
        };
    }

    private String wrap(String text, String end) {
        return text.replaceAll("(.{" + (1 + random.nextInt(20)) + "})(?=.)", "$1" + end);
    }

    private String word(String letters) {
        StringBuilder word = new StringBuilder();
        for (int length = random.nextInt(15); length > 0; length--) {
            word.append(letters.charAt(random.nextInt(letters.length())));
        }
        return word.toString();
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
