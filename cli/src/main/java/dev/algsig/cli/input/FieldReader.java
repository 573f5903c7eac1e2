package dev.algsig.cli.input;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What tables and JSON share: a record for each row that has the field, and one warning for those that do not. */
abstract class FieldReader extends RecordReader {
    /** The limit on one field, which the parsers hold on the heap. */
    static final int LONGEST_FIELD = 1 << 30;

    private static final int LISTED_FIELDS = 50;
    private static final int LISTED_CHARS = 60;

    /** A row's two fields, where it has them. */
    record Row(
            long line, @Nullable ByteBuffer text, @Nullable String name) {}

    final Fields fields;
    private final Tally lacking;
    private final Tally nameless;
    private ByteBuffer text = ByteBuffer.allocate(0);
    private String name = "";

    FieldReader(ByteSource source, InputFile file, Fields fields) {
        super(source);
        this.fields = fields;
        lacking = new Tally(file, "no field '" + fields.text() + "'", "skipped");
        nameless = new Tally(file, "no field '" + fields.name() + "'", "named by file and line");
    }

    /** Returns the next row that is not blank, or null at the end. */
    abstract @Nullable Row nextRow() throws IOException;

    @Override
    final boolean start() throws IOException {
        for (Row row; (row = nextRow()) != null; ) {
            ByteBuffer found = row.text();
            if (found == null) {
                lacking.add(row.line());
                continue;
            }
            String given = row.name();
            if (given == null && fields.name() != null) {
                nameless.add(row.line());
            }
            text = found;
            name = given == null || given.isBlank() ? source.name() + ":" + row.line() : given.strip();
            requireShortName(name.length(), row.line());
            return true;
        }
        lacking.report();
        nameless.report();
        return false;
    }

    @Override
    public final String name() {
        return name;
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
