package dev.algsig.store;

import java.io.InputStream;

/** A record's plain symbols, whose number is not known yet. */
record StreamSource(InputStream symbols) implements RecordSource {}
