package dev.algsig.cli.input;

import org.jspecify.annotations.Nullable;

/** The fields of a row that give a record its text and its name. */
record Fields(String text, @Nullable String name) {}
