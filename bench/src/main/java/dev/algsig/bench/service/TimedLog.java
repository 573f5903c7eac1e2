package dev.algsig.bench.service;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.algsig.bench.harness.Corpora;
import dev.algsig.cas.Batch;
import dev.algsig.match.RecordKind;
import dev.algsig.store.StoreWriter;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;

/** The lines of the log, in batches as a service would receive them, with the times that they start with. */
record TimedLog(List<Part> parts) {
    /** Consecutive lines, and their times in microseconds since 1970. */
    @SuppressWarnings("ArrayRecordComponent") // Parts are never compared.
    record Part(String firstName, Batch lines, long[] times) {
        void addTo(StoreWriter writer) throws IOException {
            writer.addAll(firstName, lines, RecordKind.TEXT, times);
        }
    }

    private static final int LINES_PER_PART = 900;
    private static final DateTimeFormatter JVM_TIME =
            DateTimeFormatter.ofPattern("'['uuuu-MM-dd'T'HH:mm:ss.SSSZ']'", Locale.ROOT);

    static TimedLog read(Corpora corpora) throws IOException {
        List<Part> parts = new ArrayList<>();
        List<byte[]> lines = new ArrayList<>();
        long[] times = new long[LINES_PER_PART];
        long time = Long.MIN_VALUE;
        try (BufferedReader reader = Files.newBufferedReader(corpora.file("log"), ISO_8859_1)) {
            for (String line; (line = reader.readLine()) != null; ) {
                time = timeOf(line, time);
                times[lines.size()] = time;
                lines.add(line.getBytes(ISO_8859_1));
                if (lines.size() == LINES_PER_PART) {
                    parts.add(new Part(
                            "log:" + (1 + (long) LINES_PER_PART * parts.size()), Batch.copyOf(lines), times.clone()));
                    lines.clear();
                }
            }
        }
        if (parts.isEmpty()) {
            throw new IOException("the log has fewer than " + LINES_PER_PART + " lines");
        }
        return new TimedLog(parts);
    }

    private static long timeOf(String line, long previous) {
        try {
            return ChronoUnit.MICROS.between(
                    Instant.EPOCH, OffsetDateTime.parse(line.substring(0, line.indexOf(']') + 1), JVM_TIME));
        } catch (DateTimeParseException _) {
            return previous;
        }
    }

    /** Returns the least and greatest time. */
    LongSummaryStatistics span() throws IOException {
        LongSummaryStatistics span = parts.stream()
                .flatMapToLong(part -> Arrays.stream(part.times()))
                .filter(time -> time != Long.MIN_VALUE)
                .summaryStatistics();
        if (span.getCount() == 0) {
            throw new IOException("no line of the log starts with a time as a JVM writes it");
        }
        return span;
    }
}
