package dev.algsig.template;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One way in which a pattern can lie in a template. A record has the pattern exactly if its template has the text of one of the pattern's
 * skeletons, and the slots within that text pass the skeleton's tests. So {@code pid=41 } has the text {@code pid=0 } and one test.
 *
 * <p>Within the pattern, {@link Slots} cuts tokens just as it does in the record. But the pattern's first and last token may be only part of
 * the record's, and then two things are possible. If the record's token is a hexadecimal number, the part lies within one slot. If it is
 * not, each stretch of digits is a slot and the letters are fixed. For example, {@code e2 x} lies in {@code 7e2 x}, whose template is {@code
 * 0 x}, and in {@code node2 x}, whose template is {@code node0 x}. So a pattern has up to four skeletons.
 *
 * <p>A skeleton without tests says <em>yes</em> for all records of a template that has its text. One with tests says <em>maybe</em>. A
 * template that has no skeleton's text is a <em>no</em>.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Skeleton(byte[] text, SlotTest[] tests) {
    static final Skeleton EMPTY = new Skeleton(new byte[0], new SlotTest[0]);

    /** A stretch of the pattern that lies in one slot. */
    private record Value(int start, int end) {}

    /** Tells whether the whole pattern lies in one slot, which may be any slot of any template. */
    boolean floats() {
        return text.length == 1 && tests.length == 1;
    }

    /**
     * Returns a pattern's skeletons.
     *
     * @param isWhole whether a match has no letter or digit next to it, so that its tokens are the record's
     */
    static List<Skeleton> of(byte[] pattern, boolean isWhole, boolean ignoreCase) {
        int length = pattern.length;
        int headEnd = isWhole ? 0 : Slots.endOfToken(pattern, 0, length);
        int tailStart = isWhole ? length : Math.max(headEnd, Slots.startOfToken(pattern, 0, length));
        List<Value> inner = values(pattern, headEnd, tailStart);
        List<Skeleton> skeletons = new ArrayList<>();
        for (List<Value> head : readings(pattern, 0, headEnd)) {
            for (List<Value> tail : readings(pattern, tailStart, length)) {
                List<Value> all = new ArrayList<>(head);
                all.addAll(inner);
                all.addAll(tail);
                skeletons.add(of(pattern, all, !isWhole, ignoreCase));
            }
        }
        return skeletons;
    }

    /** Returns the values of a stretch of whole tokens. */
    private static List<Value> values(byte[] pattern, int from, int to) {
        Slots slots = new Slots();
        slots.cut(
                Arrays.copyOf(pattern, pattern.length + Slots.SLACK),
                from,
                to,
                new byte[pattern.length + Slots.SLACK],
                0);
        List<Value> values = new ArrayList<>();
        for (int i = 0; i < slots.count; i++) {
            int start = Bytes.startOf(slots.values[i]);
            values.add(new Value(start, start + Bytes.lengthOf(slots.values[i])));
        }
        return values;
    }

    /** Returns the one or two ways to cut a part of a token, which may be empty. */
    private static List<List<Value>> readings(byte[] pattern, int from, int to) {
        List<Value> digits = new ArrayList<>();
        boolean hasLetters = false;
        for (int at = from; at < to; at++) {
            if (!Slots.isDigit(pattern[at])) {
                hasLetters = true;
            } else if (at > from && Slots.isDigit(pattern[at - 1])) {
                digits.add(new Value(digits.removeLast().start(), at + 1));
            } else {
                digits.add(new Value(at, at + 1));
            }
        }
        return hasLetters && Slots.mayBeInValue(pattern, from, to)
                ? List.of(digits, List.of(new Value(from, to)))
                : List.of(digits);
    }

    private static Skeleton of(byte[] pattern, List<Value> values, boolean isOpen, boolean ignoreCase) {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        List<SlotTest> tests = new ArrayList<>();
        int copied = 0;
        for (Value value : values) {
            text.write(pattern, copied, value.start() - copied);
            text.write(Slots.MARK);
            copied = value.end();
            tests.add(new SlotTest(
                    Arrays.copyOfRange(pattern, value.start(), value.end()),
                    isOpen && value.start() == 0,
                    isOpen && value.end() == pattern.length,
                    ignoreCase));
        }
        text.write(pattern, copied, pattern.length - copied);
        return new Skeleton(text.toByteArray(), tests.toArray(SlotTest[]::new));
    }
}
