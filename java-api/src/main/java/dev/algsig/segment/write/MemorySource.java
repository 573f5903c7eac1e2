package dev.algsig.segment.write;

import java.lang.foreign.MemorySegment;

/** A record's symbols in memory, plain or as their own full CAS. They have been checked. */
public record MemorySource(MemorySegment symbols, boolean encoded) implements RecordSource {}
