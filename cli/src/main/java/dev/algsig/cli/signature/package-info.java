/** The subcommands that sign, copy, encode and decode plain files. */
@NullMarked
package dev.algsig.cli.signature;

import org.jspecify.annotations.NullMarked;
