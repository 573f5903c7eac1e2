/** Whole commands, as a shell runs them. */
@NullMarked
package dev.algsig.bench.command;

import org.jspecify.annotations.NullMarked;
