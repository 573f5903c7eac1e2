package dev.algsig.ingest.format;

import static java.util.Objects.requireNonNull;

import dev.algsig.ingest.file.ByteSource;
import dev.algsig.ingest.file.InputException;
import dev.algsig.ingest.file.InputFile;
import dev.algsig.ingest.time.RecordClock;
import dev.algsig.source.Times;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What tables and JSON share: a record for each wanted field of each row, and one warning for the rows that lack one. */
abstract class FieldReader extends RecordReader {
    /** The limit on one field, which the parsers hold on the heap. */
    static final int MAX_FIELD_BYTES = 1 << 30;

    private static final int LISTED_FIELDS = 50;
    private static final int LISTED_CHARS = 60;

    /** A row's texts, in the order of their fields and with null for one that it lacks, its name, the text that holds its time, and the row as it was written if that is kept. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Row(
            long line,
            List<@Nullable ByteBuffer> texts,
            @Nullable String name,
            byte[] time,
            @Nullable Envelope envelope) {}

    final Fields fields;
    private final List<Tally> lacking;
    private final Tally unparsed;
    private final @Nullable ReplayedLines replay;
    private final Deque<ByteBuffer> waiting = new ArrayDeque<>();
    private final Tally nameless;
    private ByteBuffer text = ByteBuffer.allocate(0);
    private String name = "";
    private long time;
    private @Nullable Envelope envelope;
    private int rowRecords;

    /** Starts at the source's position, which is on the line with the given number. With {@code keepsLines}, it can give its {@link #lines}. */
    FieldReader(ByteSource source, Fields fields, long line, boolean keepsLines) {
        super(source);
        this.fields = fields;
        InputFile file = source.file();
        lacking = fields.texts().stream()
                .map(field -> new Tally(file, "no field '" + field + "'", "skipped"))
                .toList();
        nameless = new Tally(file, "no field '" + fields.name() + "'", "named by file and line");
        unparsed = new Tally(file, "a syntax error", "skipped");
        replay = fields.skipsBad() || keepsLines ? new ReplayedLines(source, line) : null;
    }

    /** Returns what the parser reads. */
    final InputStream input() {
        return replay != null ? replay : source;
    }

    /**
     * Deals with a row that cannot be parsed. Unless such rows are skipped, it throws. Otherwise it moves the {@link #input} to the
     * line after the row's first, and returns that line's number.
     */
    final long skipBadRow(long line, String problem) throws InputException {
        if (replay == null || !fields.skipsBad()) {
            throw source.malformed(line, problem + "; --skip-bad skips such rows");
        }
        unparsed.add(line);
        return replay.resumeAfter(line);
    }

    /** Returns some lines that the parser has just read, with their ends. */
    final byte[] lines(long first, int count) {
        return requireNonNull(replay).lines(first, count);
    }

    /** Returns the next row that is not blank, or null at the end. */
    abstract @Nullable Row nextRow() throws IOException;

    @Override
    final boolean start() throws IOException {
        while (waiting.isEmpty()) {
            Row row = nextRow();
            if (row == null) {
                unparsed.report();
                lacking.forEach(Tally::report);
                nameless.report();
                return false;
            }
            enter(row);
        }
        text = waiting.removeFirst();
        return true;
    }

    private void enter(Row row) throws IOException {
        if (replay != null) {
            replay.forgetBefore(row.line());
        }
        for (int field = 0; field < lacking.size(); field++) {
            ByteBuffer found = row.texts().get(field);
            if (found == null) {
                lacking.get(field).add(row.line());
            } else {
                waiting.addLast(found);
            }
        }
        envelope = row.envelope();
        rowRecords = waiting.size();
        time = clock == null ? Times.NONE : clock.ofText(row.time(), 0, row.time().length);
        String given = row.name();
        if (given == null && fields.name() != null && !waiting.isEmpty()) {
            nameless.add(row.line());
        }
        name = given == null || given.isBlank() ? source.name() + ":" + row.line() : given.strip();
        requireShortName(name.length(), row.line());
    }

    @Override
    public final String name() {
        return name;
    }

    @Override
    final Envelope envelope() {
        Envelope row = requireNonNull(envelope);
        return new Envelope(row.shape(), rowRecords - waiting.size() - 1, rowRecords, row.head(), row.rest());
    }

    @Override
    final long time(RecordClock clock, byte[] text, int from, int to) {
        return time;
    }

    @Override
    final int readContent(byte[] target, int offset, int wanted) {
        int count = Math.min(wanted, text.remaining());
        text.get(target, offset, count);
        return count > 0 ? count : -1;
    }

    static String noSuchField(String wanted, Collection<String> present) {
        String listed = present.stream()
                .limit(LISTED_FIELDS)
                .map(field -> field.length() > LISTED_CHARS ? field.substring(0, LISTED_CHARS) + "..." : field)
                .collect(Collectors.joining(", "));
        return "there is no field '" + wanted + "'"
                + (present.isEmpty() ? "" : "; the fields are: " + listed)
                + (present.size() > LISTED_FIELDS ? ", ..." : "");
    }
}
