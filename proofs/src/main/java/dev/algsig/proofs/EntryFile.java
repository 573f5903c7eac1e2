package dev.algsig.proofs;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.algsig.automaton.PatternLimits;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Iterator;
import java.util.stream.LongStream;
import java.util.zip.CRC32C;

/** A mapped file of numbered entries. Each has a checksum, which is checked whenever the entry is read. */
final class EntryFile {
    private static final ValueLayout.OfLong OFFSET = ValueLayout.JAVA_LONG_UNALIGNED.withOrder(LITTLE_ENDIAN);
    private static final ValueLayout.OfInt CHECKSUM = ValueLayout.JAVA_INT_UNALIGNED.withOrder(LITTLE_ENDIAN);

    /** Writes the entries as they come, then the offset of each and of their end, then their number. */
    static final class Writer {
        private final OutputStream output;
        private final LongStream.Builder offsets = LongStream.builder();
        private long offset = Format.HEADER_BYTES;
        private long count;

        Writer(Format format, OutputStream output) throws IOException {
            this.output = new BufferedOutputStream(output, 1 << 16);
            this.output.write(format.start().toBytes());
        }

        void add(byte[] entry) throws IOException {
            output.write(new Encoder().int32(checksum(count++, entry)).toBytes());
            output.write(entry);
            offsets.add(offset);
            offset += Integer.BYTES + entry.length;
        }

        void finish() throws IOException {
            for (Iterator<Long> numbers = offsets.add(offset).add(count).build().iterator(); numbers.hasNext(); ) {
                output.write(new Encoder().int64(numbers.next()).toBytes());
            }
            output.flush();
        }
    }

    private final MemorySegment file;
    private final long count;
    private final long table;

    EntryFile(MemorySegment file) {
        this.file = file;
        count = file.get(OFFSET, file.byteSize() - Long.BYTES);
        table = file.byteSize() - Long.BYTES * (count + 2);
        MalformedException.require(
                count >= 0 && count < file.byteSize() && table >= 0 && offset(count) == table,
                "it is cut short, or its table is wrong");
    }

    long count() {
        return count;
    }

    /** Copies an entry, so that native code never reads the mapping. */
    Decoder read(long index) {
        MalformedException.require(index >= 0 && index < count, "an entry is missing");
        long start = offset(index);
        long end = offset(index + 1);
        MalformedException.require(
                start >= 0
                        && start <= end
                        && end <= table
                        && end - start >= Integer.BYTES
                        && end - start <= 2L * PatternLimits.PATTERN_BYTES,
                "its table is wrong");
        byte[] entry =
                file.asSlice(start + Integer.BYTES, end - start - Integer.BYTES).toArray(JAVA_BYTE);
        MalformedException.require(file.get(CHECKSUM, start) == checksum(index, entry), "a checksum is wrong");
        return new Decoder(entry);
    }

    private long offset(long index) {
        return file.get(OFFSET, table + Long.BYTES * index);
    }

    private static int checksum(long index, byte[] entry) {
        CRC32C crc = new CRC32C();
        crc.update(entry);
        return (int) (crc.getValue() ^ index);
    }
}
