package dev.algsig.ingest.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvRecord;
import dev.algsig.ingest.file.ByteSource;
import dev.algsig.ingest.file.InputException;
import dev.algsig.ingest.time.Timing;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A record for each row of a CSV or TSV file. */
final class TableReader extends FieldReader {
    /** The parser accepts a quote that is never closed. So this follows the input as a row, which such a quote swallows. */
    private static final String END = String.valueOf((char) 0x102);

    private static final Pattern STARTING_LINE = Pattern.compile("started in line (\\d+)");

    private final CsvHeader header;
    private final byte[] headerLine;
    private final boolean spaced;
    private final int[] textColumns;
    private final int nameColumn;
    private final int timeColumn;
    private final Tally overlong;
    private Iterator<CsvRecord> rows;

    /** The most cells that a row has had. */
    private int widestRow;

    /** The number of lines above the one on which the parser started. */
    private long linesAbove;

    private TableReader(ByteSource source, Fields fields, @Nullable Timing timing, CsvHeader header)
            throws IOException {
        super(source, fields, header.lines() + 1L, fields.whole());
        this.header = header;
        headerLine = header.text().isEmpty()
                ? Envelope.NOTHING
                : withLineEnd(header.text().getBytes(ISO_8859_1));
        spaced = header.isSpaced();
        textColumns = new int[fields.texts().size()];
        for (int field = 0; field < textColumns.length; field++) {
            textColumns[field] = header.column(fields.texts().get(field), source);
        }
        String name = fields.name();
        nameColumn = name == null ? -1 : header.column(name, source);
        String time = timing == null ? null : timing.field();
        timeColumn = time == null ? -1 : header.column(time, source);
        overlong = new Tally(
                source.file(),
                "more fields than the header",
                "the rest is not read; quote text that holds the separator");
        source.skipNBytes(header.bytes());
        rows = parserAt(header.lines() + 1L);
    }

    private Iterator<CsvRecord> parserAt(long line) {
        linesAbove = line - 1;
        return header.dialect().parser(new Chars(input())).iterator();
    }

    static RecordReader open(ByteSource source, Fields fields, @Nullable Timing timing) throws IOException {
        CsvHeader header = fields.headed()
                ? CsvHeader.find(source, fields.texts().getFirst(), fields.quoted())
                : CsvHeader.numbered(source, fields.quoted());
        if (header == null) {
            source.transferTo(OutputStream.nullOutputStream());
            return new LineReader(source);
        }
        return new TableReader(source, fields, timing, header);
    }

    @Override
    @Nullable
    Row nextRow() throws IOException {
        for (CsvRecord row; (row = parse()) != null; ) {
            List<String> cells = row.getFields();
            long line = linesAbove + row.getStartingLineNumber();
            if (cells.getLast().endsWith(END)) {
                if (!cells.getLast().equals(END)) {
                    rows = parserAt(skipBadRow(
                            line, "a quote is never closed; if quotes are plain text here, give --no-quotes"));
                }
            } else if (!isBlankFrom(0, cells) && !isDirective(cells)) {
                widestRow = Math.max(widestRow, cells.size());
                if (fields.headed() && !isBlankFrom(header.cells().size(), cells)) {
                    overlong.add(line);
                }
                List<@Nullable ByteBuffer> texts = new ArrayList<>();
                for (int column : textColumns) {
                    String text = cell(cells, column);
                    texts.add(text == null ? null : ByteBuffer.wrap(text.getBytes(ISO_8859_1)));
                }
                String name = cell(cells, nameColumn);
                return new Row(
                        line,
                        texts,
                        name == null ? null : CsvDialect.text(name),
                        clock == null ? Envelope.NOTHING : timeText(cells).getBytes(ISO_8859_1),
                        fields.whole() ? envelope(line, cells) : null);
            }
        }
        overlong.report();
        if (widestRow > 0 && widestRow < header.width()) {
            source.file()
                    .warn(
                            header.lines(),
                            "the header has more cells than any row, so its names may stand above the wrong columns");
        }
        return null;
    }

    /** Tells whether a row is one like Zeek's {@code #types} and {@code #close}. */
    private boolean isDirective(List<String> cells) {
        return header.labelled()
                && cells.getFirst().startsWith("#")
                && cells.size() != header.cells().size();
    }

    /** Returns the cell that holds the time or, if none is named, all the cells as one line, with a tab between them. */
    private String timeText(List<String> cells) {
        if (timeColumn >= 0) {
            return Objects.requireNonNullElse(cell(cells, timeColumn), "");
        }
        StringJoiner line = new StringJoiner("\t");
        for (String cell : cells) {
            line.add(cell.replace('\t', ' ').trim());
        }
        return line.toString();
    }

    private Envelope envelope(long line, List<String> cells) {
        int count = 1;
        for (String cell : cells) {
            count += cell.indexOf('\n') < 0 && cell.indexOf('\r') < 0
                    ? 0
                    : (int) (cell + ".").lines().count() - 1;
        }
        return Envelope.of(Envelope.Shape.ROW, headerLine, withLineEnd(lines(line, count)));
    }

    /** Ends a row in LF, unless it does already. */
    private static byte[] withLineEnd(byte[] row) {
        int last = row[row.length - 1];
        if (last == '\n') {
            return row;
        }
        byte[] ended = Arrays.copyOf(row, last == '\r' ? row.length : row.length + 1);
        ended[ended.length - 1] = '\n';
        return ended;
    }

    @Override
    public int openRecords(boolean endsInLineFeed) {
        return endsInLineFeed ? 0 : textColumns.length;
    }

    private static boolean isBlankFrom(int column, List<String> cells) {
        for (int i = column; i < cells.size(); i++) {
            if (!cells.get(i).isBlank()) {
                return false;
            }
        }
        return true;
    }

    private @Nullable String cell(List<String> cells, int column) {
        if (column < 0 || column >= cells.size()) {
            return null;
        }
        String cell = cells.get(column);
        return spaced && column > 0 && cell.startsWith(" ") ? cell.substring(1) : cell;
    }

    private @Nullable CsvRecord parse() throws IOException {
        while (true) {
            try {
                return rows.hasNext() ? rows.next() : null;
            } catch (UncheckedIOException e) {
                throw requireNonNull(e.getCause());
            } catch (CsvParseException e) {
                Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
                if (cause instanceof RuntimeException foreign && !(cause instanceof CsvParseException)) {
                    throw foreign;
                }
                Matcher line = STARTING_LINE.matcher(String.valueOf(e.getMessage()));
                rows = parserAt(
                        skipBadRow(linesAbove + (line.find() ? Long.parseLong(line.group(1)) : 1), problem(cause)));
            }
        }
    }

    private static String problem(Throwable cause) {
        if (cause instanceof OutOfMemoryError) {
            return "the row does not fit in memory; close its quote, or " + InputException.MORE_MEMORY;
        }
        return String.valueOf(cause.getMessage()).contains("after closing quote")
                ? "text follows a closing quote; double the quotes inside a field, or give --no-quotes"
                : "the row is too long, or a quote is never closed; the limit is 1 GiB and 4,194,304 fields";
    }

    /** A char for each byte, and then the row that marks the end. */
    private static final class Chars extends Reader {
        private final InputStream source;
        private final byte[] bytes = new byte[8192];
        private final CharBuffer tail = CharBuffer.wrap("\n" + END);

        Chars(InputStream source) {
            this.source = source;
        }

        @Override
        public int read(char[] target, int offset, int wanted) throws IOException {
            int count = source.read(bytes, 0, Math.min(wanted, bytes.length));
            for (int i = 0; i < count; i++) {
                target[offset + i] = (char) (bytes[i] & 0xFF);
            }
            return count >= 0 ? count : tail.hasRemaining() ? readTail(target, offset, wanted) : -1;
        }

        private int readTail(char[] target, int offset, int wanted) {
            int count = Math.min(wanted, tail.remaining());
            tail.get(target, offset, count);
            return count;
        }

        @Override
        public void close() throws IOException {
            source.close();
        }
    }
}
