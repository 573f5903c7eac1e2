/** The subcommands that create, change and inspect a store. */
@NullMarked
package dev.algsig.cli.store;

import org.jspecify.annotations.NullMarked;
