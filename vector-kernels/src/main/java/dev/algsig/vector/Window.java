package dev.algsig.vector;

import java.lang.foreign.MemorySegment;

/** Where a pass reads or writes: the byte at offset i of the caller's data lies at {@code origin + i}. */
record Window(MemorySegment memory, long origin) {}
