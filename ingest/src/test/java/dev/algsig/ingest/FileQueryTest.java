package dev.algsig.ingest;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import dev.algsig.backend.Execution;
import dev.algsig.match.RecordKind;
import dev.algsig.testing.QueryContract;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** The query contract, on a folder of files in several formats. */
class FileQueryTest extends QueryContract {
    @Override
    protected Subject subject(List<String> texts, SplittableRandom random, Path folder) throws IOException {
        List<Entry> entries = new ArrayList<>();
        for (int file = 1000; entries.size() < texts.size(); file++) {
            int first = entries.size();
            List<String> some = texts.subList(first, Math.min(texts.size(), first + 1 + random.nextInt(texts.size())));
            switch (random.nextInt(4)) {
                case 0 -> writeJson(some, folder.resolve(file + ".jsonl"), entries);
                case 1 -> writeFasta(some, folder.resolve(file + ".fa"), entries);
                default ->
                    writeLines(some, random.nextBoolean() ? "\n" : "\r\n", folder.resolve(file + ".log"), entries);
            }
        }
        Input input = Input.builder()
                .path(folder)
                .field("m")
                .keepBytes(true)
                .onWarning(_ -> {})
                .execution(Execution.builder().threads(1 + random.nextInt(3)).build())
                .build();
        return new Subject(entries, Byte.SIZE, input::find, () -> {});
    }

    private static void writeLines(List<String> texts, String end, Path file, List<Entry> entries) throws IOException {
        StringBuilder content = new StringBuilder();
        for (int i = 0; i < texts.size(); i++) {
            String line = texts.get(i).replace('\n', ' ');
            entries.add(new Entry(entries.size(), file + ":" + (i + 1), RecordKind.TEXT, line));
            content.append(line).append(i + 1 < texts.size() || line.length() % 2 == 0 ? end : "");
        }
        Files.writeString(file, content);
    }

    private static void writeJson(List<String> texts, Path file, List<Entry> entries) throws IOException {
        StringBuilder content = new StringBuilder();
        for (int i = 0; i < texts.size(); i++) {
            entries.add(new Entry(entries.size(), file + ":" + (i + 1), RecordKind.TEXT, texts.get(i)));
            content.append("{\"m\":\"")
                    .append(JsonStringEncoder.getInstance().quoteAsString(texts.get(i)))
                    .append("\"}\n");
        }
        Files.writeString(file, content);
    }

    private static void writeFasta(List<String> texts, Path file, List<Entry> entries) throws IOException {
        StringBuilder content = new StringBuilder();
        for (String text : texts) {
            String residues = text.replaceAll("[\\s>;]", "");
            String name = "s" + entries.size();
            entries.add(new Entry(entries.size(), name, RecordKind.SEQUENCE, residues));
            content.append('>').append(name).append('\n').append(residues).append('\n');
        }
        Files.writeString(file, content);
    }
}
