package dev.algsig.segment.write;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.algsig.io.OutputFile;
import dev.algsig.io.Spool;
import dev.algsig.segment.FileRuns;
import dev.algsig.segment.Section;
import dev.algsig.segment.Sections;
import dev.algsig.source.FileRun;
import java.io.Closeable;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;

/** Collects the files of a segment's records, in bounded memory. {@link FileRuns} reads them. */
final class FileRunsWriter implements Closeable {
    private final Spool rows;
    private final Spool names;
    private int runs;
    private int records;
    private String current = FileRuns.NONE;

    FileRunsWriter(Workspace workspace) {
        rows = workspace.newSpool();
        names = workspace.newSpool();
    }

    /** Adds records of one file, which may be {@link FileRuns#NONE}. */
    void add(String file, int count) throws IOException {
        if (runs == 0 || !file.equals(current)) {
            names.append(MemorySegment.ofArray(file.getBytes(UTF_8)));
            rows.appendInt(records);
            rows.appendInt((int) names.size());
            runs++;
            current = file;
        }
        records += count;
    }

    /** Adds another segment's records with ordinals in {@code [first, end)}. */
    void add(FileRuns source, int first, int end) throws IOException {
        for (int from = first, to; from < end; from = to) {
            FileRun run = source.at(from);
            to = Math.min(end, run.end());
            add(run.file(), to - from);
        }
    }

    long nameBytes() {
        return names.size();
    }

    /** Writes the section, unless no record has a file. */
    void writeTo(OutputFile file, Sections sections) throws IOException {
        if (names.size() > 0) {
            long start = sections.next();
            ByteBuffer count = ByteBuffer.allocate(Integer.BYTES).order(LITTLE_ENDIAN);
            file.write(start, MemorySegment.ofArray(count.putInt(runs).array()));
            rows.copyTo(file, start + Integer.BYTES);
            names.copyTo(file, start + Integer.BYTES + rows.size());
            sections.add(Section.FILE_RUNS, start, Integer.BYTES + rows.size() + names.size());
        }
    }

    @Override
    public void close() throws IOException {
        try (rows) {
            names.close();
        }
    }
}
