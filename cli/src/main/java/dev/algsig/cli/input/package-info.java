/** Reading users' files as records. {@code add} and {@code search} share it, so a file and its store always agree. */
@NullMarked
package dev.algsig.cli.input;

import org.jspecify.annotations.NullMarked;
