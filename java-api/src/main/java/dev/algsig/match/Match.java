package dev.algsig.match;

/**
 * One occurrence of a pattern. Immutable and thread-safe. These four numbers identify it, so no release will add a
 * component, and a program may deconstruct it.
 *
 * @param id the record's id in a store, or its index in a batch
 * @param start the first symbol, counted from 0 in the record
 * @param end the symbol after the last; where case is ignored, a match may differ in length from its pattern
 * @param pattern the pattern's index in the query
 */
public record Match(long id, long start, long end, int pattern) {}
