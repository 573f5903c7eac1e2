package dev.algsig.segment;

import dev.algsig.codec.Codec;
import dev.algsig.engine.Text;
import dev.algsig.engine.Window;
import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.source.Blocks;
import dev.algsig.source.Encoding;
import dev.algsig.template.RunWriter;
import java.io.IOException;
import java.io.Reader;
import java.lang.foreign.MemorySegment;
import java.util.BitSet;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Column} of a segment as compressed blocks. Thread-safe.
 *
 * <p>A block's tag is twice the number of its dictionary, counted from 1, plus 1 if it holds lines; see {@link UnpackedBlock}. A
 * dictionary's tag is its size.
 */
public final class PackedText implements Encoding {
    public static final int MAX_DICTIONARY_BYTES = 112 << 10;

    private static final int DICTIONARY_SLOTS = 256;
    private static final double NANOS_PER_BYTE = 0.6;
    private static final byte[] NO_BUFFER = {};

    private record Dictionary(int number, Codec.Decompressor decompressor) {}

    private record Unpacked(int number, UnpackedBlock block) {}

    private final PagedFile file;
    private final LogTables field;
    private final Blocks blocks;
    private final Codec codec;
    private final Frames frames;
    private final Frames dictionaries;

    /** The dictionaries in use, each in the slot of its number's remainder. */
    private final AtomicReferenceArray<@Nullable Dictionary> loaded = new AtomicReferenceArray<>(DICTIONARY_SLOTS);

    /** Records are mostly fetched, and long ones read, in order. So the last block that was needed for that is kept. */
    private volatile @Nullable Unpacked last;

    PackedText(PagedFile file, Sections sections, Column column, LogTables field, Blocks blocks, Codec codec)
            throws IOException {
        this.file = file;
        this.field = field;
        this.blocks = blocks;
        this.codec = codec;
        frames = new Frames(file, sections, column.frames(), column.frameTable(), RunWriter.MAX_CONTENT_BYTES);
        dictionaries =
                new Frames(file, sections, column.dictionaries(), column.dictionaryTable(), MAX_DICTIONARY_BYTES);
        if (frames.size() != blocks.size()) {
            throw file.damaged("it has " + frames.size() + " frames for " + blocks.size() + " blocks");
        }
    }

    public static int tag(int dictionary, boolean holdsLines) {
        return 2 * dictionary + (holdsLines ? 1 : 0);
    }

    /** Returns the number of the dictionary that a block's tag names, or 0. */
    public static int dictionaryOf(int tag) {
        return tag >>> 1;
    }

    public static boolean holdsLines(int tag) {
        return (tag & 1) != 0;
    }

    public Frames frames() {
        return frames;
    }

    public Frames dictionaries() {
        return dictionaries;
    }

    @Override
    public double nanosPerByte() {
        return NANOS_PER_BYTE;
    }

    @Override
    public boolean shareAWindow() {
        return false;
    }

    @Override
    public Text textOf(int ordinal) throws IOException {
        int block = blocks.ofRecord(ordinal);
        return blocks.isPiece(block) ? new LongRecord(block) : recent(block);
    }

    @Override
    public Reader reader(Question question) {
        return new Reader() {
            private byte[] latest = NO_BUFFER;

            // The memory of a block that nobody reads any more. It is still in the cache, so the next is best unpacked
            // into it.
            private byte[] spare = NO_BUFFER;

            @Override
            public Window window(int firstBlock, int endBlock, BitSet wanted) throws IOException {
                if (blocks.isPiece(firstBlock)) {
                    return blocks.window(new LongRecord(firstBlock), firstBlock, endBlock);
                }
                UnpackedBlock block = unpack(firstBlock, spare);
                latest = block.buffer();
                spare = NO_BUFFER;
                return block.window();
            }

            @Override
            public void recycle() {
                spare = latest;
            }
        };
    }

    private UnpackedBlock recent(int number) throws IOException {
        Unpacked known = last;
        if (known == null || known.number() != number) {
            known = new Unpacked(number, unpack(number, NO_BUFFER));
            last = known;
        }
        return known.block();
    }

    private UnpackedBlock unpack(int number, byte[] buffer) throws IOException {
        int tag = frames.tag(number);
        int records = blocks.isPiece(number) ? 0 : blocks.endRecord(number) - blocks.firstRecord(number);
        int symbols = (int) (blocks.start(number + 1) - blocks.start(number));
        int size = UnpackedBlock.size(field.shift(), symbols, records, holdsLines(tag));
        byte[] content = buffer.length >= size ? buffer : new byte[size];
        decompress(decompressor(dictionaryOf(tag)), frames.read(number), content, size);
        return new UnpackedBlock(file, field, content, size, blocks.firstRecord(number), records, holdsLines(tag));
    }

    private Codec.Decompressor decompressor(int number) throws IOException {
        Dictionary known = loaded.get(number % DICTIONARY_SLOTS);
        if (known == null || known.number() != number) {
            known = new Dictionary(number, codec.decompressor(number == 0 ? new byte[0] : readDictionary(number)));
            loaded.set(number % DICTIONARY_SLOTS, known);
        }
        return known.decompressor();
    }

    private byte[] readDictionary(int number) throws IOException {
        int size = number > dictionaries.size() ? 0 : dictionaries.tag(number - 1);
        if (size < 1 || size > MAX_DICTIONARY_BYTES) {
            throw file.damaged("a block names a dictionary that cannot be");
        }
        byte[] content = new byte[size];
        decompress(dictionaries.read(number - 1), content, size);
        if (content[0] != 0) {
            throw file.damaged("a dictionary is not plain text");
        }
        return content;
    }

    /** Decompresses a frame that has no dictionary. */
    void decompress(byte[] frame, byte[] content, int size) throws IOException {
        decompress(decompressor(0), frame, content, size);
    }

    private void decompress(Codec.Decompressor decompressor, byte[] frame, byte[] content, int size)
            throws IOException {
        if (!decompressor.decompress(frame, content, size)) {
            throw file.damaged("a block cannot be decompressed");
        }
    }

    /** Has everything read from the file again when it is next needed. */
    void forget() {
        last = null;
        for (int slot = 0; slot < DICTIONARY_SLOTS; slot++) {
            loaded.set(slot, null);
        }
    }

    /** Frees the dictionaries. Nothing may be reading the text any more. */
    void close() {
        for (int slot = 0; slot < DICTIONARY_SLOTS; slot++) {
            Dictionary dictionary = loaded.getAndSet(slot, null);
            if (dictionary != null) {
                dictionary.decompressor().close();
            }
        }
    }

    /** A record of several blocks. It has the positions of the table of blocks, and unpacks what is asked for. */
    private final class LongRecord implements Text {
        private final int ordinal;
        private final long start;
        private final long end;

        LongRecord(int piece) {
            ordinal = blocks.firstRecord(piece);
            start = blocks.start(blocks.firstPiece(piece));
            end = blocks.start(blocks.endPiece(piece));
        }

        @Override
        public LogTables field() {
            return field;
        }

        @Override
        public int recordAt(long position) {
            return ordinal;
        }

        @Override
        public long start(int record) {
            return start;
        }

        @Override
        public long end(int record) {
            return end;
        }

        @Override
        public int symbol(long position) throws IOException {
            int block = blocks.at(position);
            return recent(block).symbol(position - blocks.start(block));
        }

        @Override
        public MemorySegment plain(long from, long to) throws IOException {
            return copy(from, MemorySegment.ofArray(new byte[Math.toIntExact((to - from) << field.shift())]));
        }

        @Override
        public void read(long position, MemorySegment into, Dispatcher dispatcher) throws IOException {
            copy(position, into);
        }

        private MemorySegment copy(long from, MemorySegment into) throws IOException {
            long to = from + (into.byteSize() >> field.shift());
            for (long at = from, next; at < to; at = next) {
                int block = blocks.at(at);
                next = Math.min(to, blocks.start(block + 1));
                into.asSlice((at - from) << field.shift())
                        .copyFrom(recent(block).plain(at - blocks.start(block), next - blocks.start(block)));
            }
            return into;
        }
    }
}
