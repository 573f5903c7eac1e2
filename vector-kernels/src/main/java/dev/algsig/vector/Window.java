package dev.algsig.vector;

import java.lang.foreign.MemorySegment;

/** Where a pass reads or writes a group of {@link Steps}: vector s lies at {@code origin + offsets[s]}. */
@SuppressWarnings("ArrayRecordComponent") // A view that is never compared.
record Window(MemorySegment memory, long origin, int[] offsets) {}
