package dev.algsig.ingest.format;

import static java.util.Objects.requireNonNull;

import dev.algsig.ingest.file.ByteSource;
import dev.algsig.ingest.file.InputException;
import dev.algsig.ingest.file.InputFile;
import java.io.IOException;
import java.text.Normalizer;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A table's header: the first row that names the wanted field, under the separator that splits it into the most cells. Lines that start
 * with {@code #} may be comments or the header itself, as in VCF and Zeek's logs. One is the header if the first other row is not.
 *
 * @param cells the names of the columns, or none if they are numbered
 * @param text the row as it was written, with a char for each byte
 * @param bytes the length of the input up to the header's end
 * @param lines the number of lines in that length
 * @param labelled whether it starts with a label such as {@code #fields}, which is no column. Rows that start with {@code #} are then no data
 */
record CsvHeader(CsvDialect dialect, List<String> cells, String text, int bytes, int lines, boolean labelled) {
    private static final String SEPARATORS = ",;\t|";
    private static final int MAX_LINES = 100;
    private static final int MAX_BYTES = 4 << 20;

    private CsvHeader(CsvDialect dialect, List<String> cells, String text, int bytes, int lines) {
        this(dialect, cells, text, bytes, lines, /* labelled= */ false);
    }

    /** Finds the header without consuming it. An input that is blank has none. */
    static @Nullable CsvHeader find(ByteSource source, String field, boolean quoted) throws IOException {
        String separators = SEPARATORS;
        CsvHeader row = new CsvHeader(new CsvDialect(',', quoted), List.of(), "", 0, 0);
        CsvHeader widest = row;
        CsvHeader title = null;
        for (int rows = 0; rows < MAX_LINES && row.bytes < MAX_BYTES && source.peek(row.bytes) >= 0; ) {
            CsvHeader above = row;
            String text = rowAt(source, above.bytes, quoted);
            row = split(text, above, separators, field);
            rows += row.isComment() ? 0 : row.lines - above.lines;
            if (text.matches("\"?sep=.\"?[\r\n]+")) {
                separators = String.valueOf(text.charAt(text.indexOf('=') + 1));
            } else if (row.isCommentedHeader(field)) {
                return row.amongComments(source, separators, field);
            } else if (!row.columnsOf(field).isEmpty()) {
                if (row.cells.size() > 1 || source.peek(row.bytes) > '\r') {
                    row.warnIfDoubtful(above, field, source.file());
                    return title != null && row.cells.size() == 1 ? title : row;
                }
                // A lone cell over an empty line may be a title that happens to be the field's name.
                title = title != null ? title : row;
            } else if (row.names().size() > widest.names().size()
                    || (widest.text.startsWith("##") && !row.names().isEmpty())) {
                widest = row;
            }
        }
        if (title == null && (!widest.names().isEmpty() || source.peek(row.bytes) >= 0)) {
            String window = source.peek(row.bytes) >= 0
                    ? "; a header must lie within the first 100 lines and 4 MiB, of which comments count only as bytes"
                    : "";
            String remedy = isNumber(field) ? "; if the table has no header, give --no-header" : window;
            throw source.malformed(Math.max(1, widest.lines), FieldReader.noSuchField(field, widest.names()) + remedy);
        }
        return title;
    }

    private boolean isComment() {
        return text.startsWith("#");
    }

    private boolean listsFields() {
        return !cells.isEmpty() && cells.getFirst().strip().matches("(?i)#\\s*(fields|columns):?");
    }

    private boolean isCommentedHeader(String field) {
        return isComment()
                && cells.size() > 1
                && (listsFields() || !columnsOf(field).isEmpty());
    }

    /** Returns the header, given that this comment could be it. So could the comments below, and the first other row. */
    private CsvHeader amongComments(ByteSource source, String separators, String field) throws IOException {
        CsvHeader best = this;
        CsvHeader row = this;
        while (row.bytes < MAX_BYTES && source.peek(row.bytes) >= 0) {
            row = split(rowAt(source, row.bytes, dialect.quoted()), row, separators, field);
            if (!row.isComment() && !row.names().isEmpty()) {
                return !best.listsFields() && row.replaces(best, field) ? row : best.above(row.text);
            }
            best = !best.listsFields() && row.isCommentedHeader(field) ? row : best;
        }
        return best.above("");
    }

    /** Tells whether this row is the header, and a comment above it only happens to name the field. */
    private boolean replaces(CsvHeader comment, String field) {
        return !columnsOf(field).isEmpty()
                && (cells.size() != comment.cells.size() || !comment.text.matches("(?s)#[^#\\s].*"));
    }

    /** Returns this header, without its first cell if that is a label under which the first row has nothing. */
    private CsvHeader above(String firstRow) {
        List<String> row = dialect.cells(firstRow);
        boolean isShort = row.size() < cells.size() || row.getLast().isBlank();
        // A column "#" may number the rows.
        boolean isMark = cells.getFirst().strip().matches("#+|#.*:")
                && row.size() == cells.size() - 1
                && !row.getFirst().strip().matches("[01]");
        return isMark || (listsFields() && isShort)
                ? new CsvHeader(dialect, cells.subList(1, cells.size()), text, bytes, lines, /* labelled= */ true)
                : this;
    }

    /** Returns the header that a table without one would have: the numbers of its columns, from 1. */
    static @Nullable CsvHeader numbered(ByteSource source, boolean quoted) throws IOException {
        CsvHeader row = new CsvHeader(new CsvDialect(',', quoted), List.of(), "", 0, 0);
        CsvHeader widest = row;
        // Only rows that have arrived count, or a slow pipe would be held up.
        int comments = 0;
        while (row.lines - comments < MAX_LINES
                && (widest.names().isEmpty() || widest.isComment() || row.bytes < source.arrived())
                && row.bytes < MAX_BYTES
                && source.peek(row.bytes) >= 0) {
            row = split(rowAt(source, row.bytes, quoted), row, SEPARATORS, null);
            comments += row.isComment() ? 1 : 0;
            boolean isUndecided = widest.cells.size() < 2 || widest.isComment();
            widest = isUndecided && !row.names().isEmpty() ? row : widest;
        }
        return widest.names().isEmpty() && source.peek(row.bytes) < 0
                ? null
                : new CsvHeader(widest.dialect, List.of(), "", 0, 0);
    }

    private static boolean isNumber(String field) {
        return field.strip().matches("[1-9][0-9]{0,6}");
    }

    private void warnIfDoubtful(CsvHeader above, String field, InputFile file) {
        if (isNumber(field)) {
            file.warn(
                    lines,
                    "this row is taken for the header, as it has a cell '" + field
                            + "'; if the table has no header, give --no-header");
        } else if (cells.size() > 1 && above.names().size() == cells.size()) {
            file.warn(lines, "this row is taken for the header, as it names the field; the rows above are skipped");
        }
    }

    /** Returns the row that starts so far ahead, with its line end. A quoted cell may span lines, but not in a comment. */
    private static String rowAt(ByteSource source, int start, boolean quoted) throws IOException {
        StringBuilder row = new StringBuilder();
        boolean inQuotes = false;
        boolean hasQuotes = quoted
                && !(source.peek(start) == '#' && (source.peek(start + 1) == '#' || source.peek(start + 1) == ' '));
        boolean mayOpen = hasQuotes;
        for (int at = start, next; at < MAX_BYTES && (next = source.peek(at)) >= 0; at++) {
            row.append((char) next);
            if (!inQuotes && (next == '\n' || (next == '\r' && source.peek(at + 1) != '\n'))) {
                break;
            }
            if (next == '"' && (inQuotes || mayOpen)) {
                inQuotes = !inQuotes;
                mayOpen = true;
            } else if (next != ' ') {
                mayOpen = hasQuotes && SEPARATORS.indexOf(next) >= 0;
            }
        }
        return row.toString();
    }

    private static CsvHeader split(String text, CsvHeader above, String separators, @Nullable String field) {
        CsvHeader best = null;
        int bytes = above.bytes + text.length();
        int lines = above.lines + (int) text.lines().count();
        for (int i = -1; i < separators.length(); i++) {
            char separator = i < 0 ? CsvDialect.NO_SEPARATOR : separators.charAt(i);
            CsvDialect dialect = new CsvDialect(separator, above.dialect.quoted());
            CsvHeader split = new CsvHeader(dialect, dialect.cells(text), text, bytes, lines);
            if (best == null || split.merit(field) > best.merit(field)) {
                best = split;
            }
        }
        return requireNonNull(best);
    }

    private int merit(@Nullable String field) {
        return cells.size() + (field == null || columnsOf(field).isEmpty() ? 0 : CsvDialect.MAX_COLUMNS);
    }

    /** Returns the one column of this name. */
    int column(String field, ByteSource source) throws IOException {
        if (cells.isEmpty()) {
            if (!isNumber(field)) {
                throw new InputException(
                        source.name(),
                        "with --no-header the fields are numbered from 1, so there is no field '" + field + "'");
            }
            return Integer.parseInt(field.strip()) - 1;
        }
        List<Integer> found = columnsOf(field);
        if (found.size() != 1) {
            throw source.malformed(
                    lines,
                    found.isEmpty()
                            ? FieldReader.noSuchField(field, names())
                            : found.size() + " columns are named '" + field + "'; rename all but one");
        }
        return found.getFirst();
    }

    /** Case and spaces count only where they tell two columns apart. */
    private List<Integer> columnsOf(String field) {
        String key = key(field);
        List<Integer> alike = IntStream.range(0, cells.size())
                .filter(column -> key(cells.get(column)).equals(key) || (column == 0 && isFirstName(key)))
                .boxed()
                .toList();
        List<Integer> same = alike.stream()
                .filter(column -> cells.get(column).strip().equals(field))
                .toList();
        return same.isEmpty() ? alike : same;
    }

    /** The mark of a comment need not be given with the first column's name, as in {@code #CHROM}. */
    private boolean isFirstName(String key) {
        return cells.size() > 1 && key(cells.getFirst()).equals("#" + key) && !listsFields();
    }

    /** Returns the number of columns up to the last that has a name. */
    int width() {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isBlank()) {
            width--;
        }
        return width;
    }

    private static String key(String name) {
        StringBuilder key = new StringBuilder();
        Normalizer.normalize(name, Normalizer.Form.NFKC)
                .codePoints()
                .filter(point -> !Character.isWhitespace(point) && point != 0xFEFF)
                .forEach(point -> key.appendCodePoint(Character.toLowerCase(Character.toUpperCase(point))));
        return key.toString();
    }

    private List<String> names() {
        return cells.stream().map(String::strip).filter(name -> !name.isEmpty()).toList();
    }

    /** Tells whether the table has a space after each separator, which then is no part of a value. */
    boolean isSpaced() {
        return cells.size() > 1 && cells.stream().skip(1).allMatch(cell -> cell.startsWith(" "));
    }
}
