package dev.algsig.template;

import dev.algsig.index.TextBlock;
import java.util.Arrays;
import java.util.Objects;

/**
 * The templates of one run, numbered from 0, with their slots and the number of records that have each. A writer adds to them, and once
 * they have been read they never change.
 */
final class Templates {
    /** A run takes no more blocks once its templates have this many bytes. That bounds memory, and what a cold lookup reads. */
    static final int FULL_BYTES = 2 << 20;

    /** No run's stored form is larger. A template takes at least one byte, and its count at most four. */
    static final int MAX_STORED_BYTES = 5 * (FULL_BYTES + 2 * TextBlock.MAX_BYTES);

    /** A slot's column follows from this many bytes before it. The text has as many zeros in front. */
    private static final int CONTEXT = 16;

    /** The templates, each followed by {@link Slots#END}. */
    byte[] text;

    /** Where each template starts, and where the next would. */
    int[] starts;

    /** Each template's first index in {@link #slots}, and the next free one. */
    int[] firstSlots;

    /** For each slot, its offset in its template and the key of its column, as {@link Bytes#range} packs them. */
    int[] slots;

    int[] counts;
    int size;

    Templates(int textBytes, int capacity) {
        text = new byte[CONTEXT + textBytes + Slots.SLACK];
        starts = new int[capacity + 1];
        firstSlots = new int[capacity + 1];
        counts = new int[capacity];
        slots = new int[textBytes / 16 + 16];
        starts[0] = CONTEXT;
    }

    /** Reads so many templates from their stored form. Nonsense gives an {@link IndexOutOfBoundsException}. */
    static Templates read(byte[] stored, int size) {
        Templates read = new Templates(stored.length, Objects.checkIndex(size, stored.length));
        System.arraycopy(stored, 0, read.text, CONTEXT, stored.length);
        while (read.size < size) {
            read.add();
        }
        Bytes counts = new Bytes(stored);
        counts.at = read.bytes();
        for (int template = 0; template < size; template++) {
            read.counts[template] = counts.readBelow(Integer.MAX_VALUE);
        }
        Objects.checkIndex(stored.length - counts.at, 1);
        read.slots = Arrays.copyOf(read.slots, read.firstSlots[size]);
        return read;
    }

    /** Returns the stored form: the templates, and then their counts. */
    byte[] stored() {
        Bytes out = new Bytes(Arrays.copyOfRange(text, CONTEXT, CONTEXT + bytes() + 5 * size));
        out.at = bytes();
        for (int template = 0; template < size; template++) {
            out.write(counts[template]);
        }
        return Arrays.copyOf(out.array, out.at);
    }

    /** Makes room for a template of so many bytes after the last. */
    void reserve(int bytes) {
        if (starts[size] + bytes + Slots.SLACK >= text.length) {
            text = Arrays.copyOf(text, 2 * (starts[size] + bytes + Slots.SLACK));
        }
    }

    /** Takes in the template that has been written after the last, up to its {@link Slots#END}. */
    void add() {
        if (size == counts.length) {
            counts = Arrays.copyOf(counts, 2 * size + 16);
            starts = Arrays.copyOf(starts, counts.length + 1);
            firstSlots = Arrays.copyOf(firstSlots, counts.length + 1);
        }
        int start = starts[size];
        int slot = firstSlots[size];
        int at = nextDigit(start);
        for (; text[at] == Slots.MARK; at = nextDigit(at + 1)) {
            slots = slot < slots.length ? slots : Arrays.copyOf(slots, 2 * slot);
            slots[slot++] = Bytes.range(at - start, columnKey(start, at));
        }
        Objects.checkIndex(text[at] == Slots.END ? at - start : -1, TextBlock.MAX_BYTES + 1);
        starts[++size] = at + 1;
        firstSlots[size] = slot;
    }

    private int nextDigit(int at) {
        long digits;
        while ((digits = Slots.digits(Bytes.word(text, at))) == 0) {
            at += Long.BYTES;
        }
        return at + (Long.numberOfTrailingZeros(digits) >>> 3);
    }

    /** Slots share a column if the same text leads up to them, as it does to the minutes of every line. */
    private int columnKey(int start, int slot) {
        int missing = Math.max(0, CONTEXT - (slot - start));
        long far = missing >= Long.BYTES ? 0 : Bytes.word(text, slot - 16) & (-1L << (Byte.SIZE * missing));
        long near = missing == CONTEXT
                ? 0
                : Bytes.word(text, slot - 8) & (-1L << (Byte.SIZE * Math.max(0, missing - Long.BYTES)));
        return (int) (((Long.rotateLeft(far * Bytes.GOLDEN, 32) ^ near) * Bytes.GOLDEN) >>> 48);
    }

    int length(int template) {
        return starts[template + 1] - starts[template] - 1;
    }

    int slotCount(int template) {
        return firstSlots[template + 1] - firstSlots[template];
    }

    /** Returns the number of a template's slots that lie before an offset in it. */
    int slotsBefore(int template, int offset) {
        int found = Arrays.binarySearch(slots, firstSlots[template], firstSlots[template + 1], Bytes.range(offset, 0));
        return (found >= 0 ? found : -found - 1) - firstSlots[template];
    }

    /** Returns the size of the templates' text. */
    int bytes() {
        return starts[size] - CONTEXT;
    }

    long heapBytes() {
        return text.length + (long) Integer.BYTES * (slots.length + 3L * counts.length);
    }
}
