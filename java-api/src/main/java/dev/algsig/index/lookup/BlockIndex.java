package dev.algsig.index.lookup;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.algsig.engine.literal.Needle;
import dev.algsig.field.table.LogTables;
import dev.algsig.index.BlockIndexLayout;
import dev.algsig.index.BlockLists;
import dev.algsig.index.Capitals;
import dev.algsig.index.GramHasher;
import dev.algsig.index.Minimizers;
import dev.algsig.io.CheckedBytes;
import dev.algsig.text.Spellings;
import dev.algsig.text.Unicode;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A block index, open for reading. For each n-gram it lists the blocks that have it, so the blocks in which a literal
 * may start are those in the lists of all its n-grams. Thread-safe.
 */
public final class BlockIndex {
    /** Of a long literal only this many n-grams are looked up, evenly spread. */
    private static final int MAX_GRAMS = 24;

    private static final int DECODING_NANOS_PER_BLOCK = 8;

    /** A list is decoded if that costs less than searching this share of the blocks that are left, which it may rule out. */
    private static final double HOPED_FOR_SHARE = 0.25;

    /** A literal that must ignore the case of other scripts is cut into parts of this many characters, which overlap by half. */
    private static final int PART_CHARACTERS = 4;

    private static final int MAX_PARTS = 8;
    private static final int MAX_PART_SPELLINGS = 256;

    /** The lists of one n-gram: a second one, in capitals, if a search ignores case. */
    private record Listed(BlockLists.Reader first, BlockLists.@Nullable Reader second) {
        int size() {
            return first.size() + (second == null ? 0 : second.size());
        }

        int longest() {
            return Math.max(first.size(), second == null ? 0 : second.size());
        }

        BitSet read() {
            BitSet blocks = new BitSet();
            add(first, blocks);
            if (second != null) {
                add(second, blocks);
            }
            return blocks;
        }

        private static void add(BlockLists.Reader list, BitSet blocks) {
            int[] numbers = list.readBlocks();
            for (int i = numbers.length - 1; i >= 0; i--) {
                blocks.set(numbers[i]);
            }
        }
    }

    private final LogTables field;
    private final CheckedBytes file;
    private final BlockIndexLayout layout;
    private final long end;
    private final GramHasher hasher;
    private final Minimizers minimizers;

    /** Opens the index that lies in {@code [start, end)} of a file. */
    public BlockIndex(LogTables field, CheckedBytes file, long start, long end) throws IOException {
        this.field = field;
        this.file = file;
        this.end = end;
        layout = BlockIndexLayout.read(file, start);
        Objects.checkFromToIndex(start, layout.lists(), end);
        hasher = GramHasher.of(field, layout.sampling().gram());
        minimizers = Minimizers.unranked(layout.sampling().window());
    }

    public BlockIndexLayout layout() {
        return layout;
    }

    /**
     * Returns blocks among which are all those in which a literal starts. Returns null if
     * the literal is too short, or is in so many blocks that they may as well all be searched.
     *
     * @param ignoreCase whether its ASCII letters may be in either case
     * @param blockNanos what it costs to search a block, which limits the effort to rule some out
     */
    public @Nullable BitSet blocksWith(Needle literal, boolean ignoreCase, double blockNanos) throws IOException {
        if (literal.length() < layout.sampling().minPattern()) {
            return null;
        }
        try {
            List<Listed> lists = listsOf(literal, ignoreCase);
            lists.sort((a, b) -> a.size() - b.size());
            int rarest = lists.getFirst().longest();
            return rarest >= 4 && 4L * rarest > 3L * layout.blocks() ? null : intersect(lists, blockNanos);
        } catch (IndexOutOfBoundsException _) {
            throw file.damaged("its block index cannot be decoded");
        }
    }

    /** Does the same for a literal in any case of all its letters: each of its parts must occur, in one spelling or another. */
    public @Nullable BitSet blocksWithAnyCase(Needle literal, double blockNanos) throws IOException {
        Charset charset = Unicode.charset(field.bits());
        byte[] head = Arrays.copyOf(literal.plain(), Math.min(literal.plain().length, BlockIndexLayout.REACH));
        int[] points = new String(head, charset)
                .codePoints()
                .limit((MAX_PARTS + 1) * PART_CHARACTERS / 2)
                .toArray();
        BitSet blocks = null;
        for (int first = 0; first == 0 || first + PART_CHARACTERS / 2 < points.length; first += PART_CHARACTERS / 2) {
            int from = Math.max(0, Math.min(first, points.length - PART_CHARACTERS));
            BitSet ofPart = blocksWithAny(
                    Spellings.of(
                            new String(points, from, Math.min(PART_CHARACTERS, points.length)), MAX_PART_SPELLINGS),
                    charset,
                    blockNanos);
            if (blocks == null) {
                blocks = ofPart;
            } else if (ofPart != null) {
                blocks.and(ofPart);
            }
        }
        return blocks;
    }

    private @Nullable BitSet blocksWithAny(List<String> spellings, Charset charset, double blockNanos)
            throws IOException {
        BitSet blocks = new BitSet();
        for (String spelling : spellings) {
            BitSet ofSpelling = blocksWith(Needle.ofPlain(field, spelling.getBytes(charset)), true, blockNanos);
            if (ofSpelling == null) {
                return null;
            }
            blocks.or(ofSpelling);
        }
        return spellings.isEmpty() ? null : blocks;
    }

    private List<Listed> listsOf(Needle literal, boolean ignoreCase) throws IOException {
        int count = Math.min(literal.length(), BlockIndexLayout.REACH)
                - layout.sampling().gram()
                + 1;
        Needle small = literal.inCase(false);
        int[] hashes = new int[count];
        int[] picks = new int[count];
        hasher.hash(small.plain(), 0, count, hashes);
        int picked = minimizers.pickFew(hashes, count, picks);
        int[] first = marked(hashes, ignoreCase ? small : literal);
        int[] second = ignoreCase ? marked(hashes, literal.inCase(true)) : first;
        int grams = Math.min(picked, MAX_GRAMS);
        Set<Long> seen = new HashSet<>();
        List<Listed> lists = new ArrayList<>();
        for (int i = 0; i < grams; i++) {
            int gram = picks[i * picked / grams];
            int bucket = layout.bucket(first[gram]);
            int other = layout.bucket(second[gram]);
            if (seen.add((long) bucket << Integer.SIZE | other)) {
                lists.add(new Listed(list(bucket), other == bucket ? null : list(other)));
            }
        }
        return lists;
    }

    private int[] marked(int[] hashes, Needle spelling) {
        int[] marked = hashes.clone();
        if (layout.marksCapitals()) {
            Capitals.mark(spelling.plain(), field.shift(), layout.sampling().gram(), marked, marked.length);
        }
        return marked;
    }

    private BlockLists.Reader list(int bucket) throws IOException {
        BlockLists.Reader lists = group(bucket >> BlockIndexLayout.GROUP_BITS);
        for (int before = bucket % (1 << BlockIndexLayout.GROUP_BITS); before > 0; before--) {
            lists.nextSize();
            lists.skipBlocks();
        }
        lists.nextSize();
        return lists;
    }

    /** Returns a reader of the lists of one group of buckets. */
    public BlockLists.Reader group(int group) throws IOException {
        long from = layout.lists() + file.i64(layout.directory() + (long) Long.BYTES * group);
        long to = layout.lists() + file.i64(layout.directory() + Long.BYTES * (group + 1L));
        Objects.checkFromToIndex(from, to, end);
        file.verify(from, to - from);
        byte[] bytes =
                new byte[Objects.checkIndex(Math.clamp(to - from, 0, Integer.MAX_VALUE), 1 << 26) + Integer.BYTES];
        MemorySegment.copy(file.memory(), JAVA_BYTE, from, bytes, 0, (int) (to - from));
        return new BlockLists.Reader(bytes, layout.blocks());
    }

    /** Takes lists in ascending order of size. */
    private static BitSet intersect(List<Listed> lists, double blockNanos) {
        BitSet blocks = lists.getFirst().read();
        for (Listed list : lists.subList(1, lists.size())) {
            if (DECODING_NANOS_PER_BLOCK * (double) list.size()
                    >= HOPED_FOR_SHARE * blocks.cardinality() * blockNanos) {
                break;
            }
            blocks.and(list.read());
        }
        return blocks;
    }
}
