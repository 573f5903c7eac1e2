/** The {@code algsig} command: a class for each subcommand. Scripts may rely on its flags and output, not on its classes. */
@NullMarked
package dev.algsig.cli;

import org.jspecify.annotations.NullMarked;
