package dev.algsig.segment;

import dev.algsig.engine.Text;
import dev.algsig.field.table.LogTables;
import dev.algsig.index.CheckedText;
import dev.algsig.kernel.CasText;
import dev.algsig.kernel.Memory;
import dev.algsig.source.Blocks;
import dev.algsig.source.Encoding;
import java.io.IOException;
import java.io.Reader;

/** A segment's records, end to end as one full CAS. */
public final class CasRecords implements Text, Encoding {
    /** The guide names the record at every 2^GUIDE_BITS-th position, which shortens the search for a position's record. */
    public static final int GUIDE_BITS = 8;

    private static final int FEW_RECORDS = 32;

    /** More lines of text than end within one cell of the guide. */
    private static final int GLANCE = 16;

    private final Segment segment;
    private final PagedFile file;
    private final CheckedText text;
    private final int records;
    private final long ends;
    private final long guide;
    private final long guideEnd;

    CasRecords(PagedFile file, Sections sections, Parameters parameters, Segment segment) {
        this.segment = segment;
        this.file = file;
        Sections.Range cas = sections.get(Section.CAS);
        records = parameters.records();
        if (cas.bytes() != parameters.dataBytes() || sections.rows(Section.ENDS, 4) != records) {
            throw new IllegalArgumentException("its text is not of the size that it states");
        }
        text = new CheckedText(
                new CasText(parameters.field(), file.memory().asSlice(cas.start(), cas.bytes())), file, cas.start());
        ends = sections.get(Section.ENDS).start();
        guide = sections.get(Section.GUIDE).start();
        guideEnd = sections.get(Section.GUIDE).end();
    }

    CheckedText checked() {
        return text;
    }

    @Override
    public boolean isCas() {
        return true;
    }

    @Override
    public Text textOf(int ordinal) {
        return this;
    }

    @Override
    public Reader reader(Question question) throws IOException {
        Blocks blocks = segment.blocks();
        return (firstBlock, endBlock, _) -> blocks.window(this, firstBlock, endBlock);
    }

    @Override
    public LogTables field() {
        return text.cas().field();
    }

    @Override
    public long start(int ordinal) throws IOException {
        return ordinal == 0 ? 0 : end(ordinal - 1);
    }

    @Override
    public long end(int ordinal) throws IOException {
        long end = file.u32(ends + 4L * ordinal);
        if (end > text.cas().length()) {
            throw file.damaged("a record ends past the text");
        }
        return end;
    }

    @Override
    public int recordAt(long position) throws IOException {
        int low = 0;
        int high = records - 1;
        // The guide costs a cache miss, which the ends of a few long records do not.
        if (high > FEW_RECORDS) {
            long cell = guide + 4 * (position >> GUIDE_BITS);
            low = (int) file.u32(cell);
            int passed = low <= records - GLANCE ? endsUpTo(position, low) : GLANCE;
            if (passed < GLANCE) {
                return low + passed;
            }
            high = cell + 4 < guideEnd ? (int) file.u32(cell + 4) : high;
        }
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (end(middle) <= position) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    @Override
    public int recordAt(long position, int near) throws IOException {
        int last = Math.min(records, near + FEW_RECORDS) - 1;
        if (last < near || end(last) <= position) {
            return recordAt(position);
        }
        file.verify(ends + 4L * near, Integer.BYTES);
        int ordinal = near;
        while (ordinal < last && Memory.u32(file.memory(), ends + 4L * ordinal) <= position) {
            ordinal++;
        }
        return ordinal;
    }

    /** Counts how many of the {@link #GLANCE} records from {@code first} end by a position. A fixed loop has no branch to mispredict. */
    private int endsUpTo(long position, int first) throws IOException {
        long from = ends + 4L * first;
        file.verify(from, 4L * GLANCE);
        int count = 0;
        for (int i = 0; i < GLANCE; i++) {
            count += (int) ((Memory.u32(file.memory(), from + 4L * i) - position - 1) >>> 63);
        }
        return count;
    }

    @Override
    public IOException damaged(String symptom) {
        return file.damaged(symptom);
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
