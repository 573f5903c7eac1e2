package dev.algsig.store;

import dev.algsig.engine.Text;
import dev.algsig.field.table.LogTables;
import dev.algsig.index.CheckedText;
import dev.algsig.kernel.CasText;
import java.io.IOException;

final class CasRecords implements Text {
    private final CheckedText text;
    private final RecordTable table;

    CasRecords(CheckedText text, RecordTable table) {
        this.text = text;
        this.table = table;
    }

    @Override
    public LogTables field() {
        return text.cas().field();
    }

    @Override
    public int recordAt(long position) throws IOException {
        return table.ordinalAt(position);
    }

    @Override
    public long start(int ordinal) throws IOException {
        return table.start(ordinal);
    }

    @Override
    public long end(int ordinal) throws IOException {
        return table.end(ordinal);
    }

    @Override
    public int symbol(long position) throws IOException {
        text.verify(position, position + 1);
        return text.cas().plain(position);
    }

    @Override
    public CasText cas(long from, long to) throws IOException {
        text.verify(from, to);
        return new CasText(field(), text.cas().symbols().asSlice(0, to << field().shift()));
    }
}
