/** The {@code proof} subcommands. */
@NullMarked
package dev.algsig.cli.proof;

import org.jspecify.annotations.NullMarked;
