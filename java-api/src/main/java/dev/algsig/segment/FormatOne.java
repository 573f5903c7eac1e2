package dev.algsig.segment;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Objects;

/** Reads a segment of format 1. It has no table of sections, but where they lie follows from the counts that end its body. */
final class FormatOne {
    private static final int TRAILER_BYTES = 40;

    private FormatOne() {}

    static Sections sections(PagedFile file) throws IOException {
        long trailer = file.end() - TRAILER_BYTES;
        ByteBuffer in = file.bytes(new Sections.Range(trailer, TRAILER_BYTES));
        Parameters parameters = Parameters.read(in);
        Sections sections = new Sections();
        sections.add(Section.CAS, PagedFile.BODY, parameters.dataBytes());
        long at = sections.add(Section.ENDS, sections.next(), 4L * parameters.records())
                .end();
        at = sections.add(Section.GUIDE, at, 4 * Math.ceilDiv(parameters.symbols(), 1 << CasRecords.GUIDE_BITS))
                .end();
        at = sections.add(Section.ID_RUNS, at, RecordNames.ID_RUN_BYTES * Integer.toUnsignedLong(in.getInt()))
                .end();
        at = sections.add(Section.NAME_RUNS, at, RecordNames.NAME_RUN_BYTES * Integer.toUnsignedLong(in.getInt()))
                .end();
        at = sections.add(Section.NAMES, at, Integer.toUnsignedLong(in.getInt()))
                .end();
        Objects.checkFromToIndex(0, at, trailer);
        if (in.getInt() != 0) {
            sections.add(Section.AS_INDEX, sections.next(), trailer - sections.next());
        }
        sections.add(Section.PARAMETERS, trailer, TRAILER_BYTES);
        return sections;
    }
}
