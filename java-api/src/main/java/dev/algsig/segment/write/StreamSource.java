package dev.algsig.segment.write;

import java.io.InputStream;

/** A record's plain symbols, whose number is not known yet. */
public record StreamSource(InputStream symbols) implements RecordSource {}
