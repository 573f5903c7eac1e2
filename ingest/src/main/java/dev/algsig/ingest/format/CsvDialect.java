package dev.algsig.ingest.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.io.Reader;
import java.io.StringReader;
import java.util.Iterator;
import java.util.List;

/**
 * How a table's cells are set apart. The parser is given one char for each byte, so that bytes which are not UTF-8 are
 * kept, and chars above 0xFF are free to mean "none".
 */
record CsvDialect(char separator, boolean quoted) {
    static final char NO_SEPARATOR = 0x100;
    private static final char NO_QUOTE = 0x101;
    static final int MAX_COLUMNS = 1 << 22;

    CsvReader<CsvRecord> parser(Reader bytes) {
        CsvRecordHandler limits = CsvRecordHandler.of(handler -> handler.maxFields(MAX_COLUMNS)
                .maxRecordSize(FieldReader.MAX_FIELD_BYTES)
                .maxFieldSize(FieldReader.MAX_FIELD_BYTES));
        return CsvReader.builder()
                .fieldSeparator(separator)
                .quoteCharacter(quoted ? '"' : NO_QUOTE)
                .trimWhitespacesAroundQuotes(true)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .maxBufferSize(FieldReader.MAX_FIELD_BYTES)
                .build(limits, bytes);
    }

    /** Returns the cells of one row as text, or none if it is malformed in this dialect. */
    List<String> cells(String row) {
        try {
            Iterator<CsvRecord> rows = parser(new StringReader(row)).iterator();
            return rows.hasNext()
                    ? rows.next().getFields().stream().map(CsvDialect::text).toList()
                    : List.of();
        } catch (CsvParseException _) {
            return List.of();
        }
    }

    static String text(String cell) {
        return new String(cell.getBytes(ISO_8859_1), UTF_8);
    }
}
