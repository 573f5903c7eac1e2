package dev.algsig.vector;

import dev.algsig.field.table.LogTables;

/**
 * One loop over a {@link Span}, with up to four stages, whose arithmetic hides the wait for memory:
 *
 * <ol>
 *   <li>if there is a {@code lag}, add to each byte the one so many before it in its record;
 *   <li>multiply symbol i of a record by β^(i + rotation), where β is α or 1/α;
 *   <li>if there is a {@code head}, put back the input's own first so many bytes of each record;
 *   <li>if it {@code sums}, finish with the running sum of each record's symbols.
 * </ol>
 *
 * <p>r·β^i is the XOR, over the set bits b of r, of x^b·β^i. Over consecutive i that is a slice of a table of powers,
 * so the product needs no gather. The running sum takes shifts within 32-bit lanes, then permutes across them.
 *
 * <p>Three things in the loop's shape are for speed. Each field has its own copy, since one loop with a branch runs at
 * half the speed once it has seen both. There is no inner loop for a record, since C2's checks before it would cost as
 * much as a short record does. And a result is stored only after the next loads: input and output often agree in their
 * addresses' low bits, which makes a load wait for an earlier store that seems to overlap it.
 */
abstract sealed class Pass permits BytePass, ShortPass {
    record Stages(int lag, boolean divides, int rotation, int head, boolean sums) {}

    final int lag;
    final int rotation;
    final int head;
    final boolean sums;

    Pass(Stages stages) {
        lag = stages.lag();
        rotation = stages.rotation();
        head = stages.head();
        sums = stages.sums();
    }

    static Pass of(LogTables field, Stages stages) {
        return field.bits() == 8 ? new BytePass(field, stages) : new ShortPass(field, stages);
    }

    /** The carry is the running sum before the span. Each record starts a new vector. */
    abstract void run(Span span, Window input, Window output, int carry);
}
