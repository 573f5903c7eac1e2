package dev.algsig.vector;

/**
 * The bytes of a batch that go through a {@link Transcoder}'s passes together. They may start and end inside records.
 *
 * @param records the batch's offsets
 * @param record the record that holds the first byte
 * @param depth how many bytes of that record come before the span, or {@link #DEEP} if that is less
 * @param phase how many symbols come before it, modulo the field's order
 */
@SuppressWarnings("ArrayRecordComponent") // A view that is never compared.
record Span(long[] records, int record, long from, long to, int depth, int phase) {
    /** A depth beyond every lag. */
    static final int DEEP = 1 << 20;
}
