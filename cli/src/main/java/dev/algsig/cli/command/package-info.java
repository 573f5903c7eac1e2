/** What subcommands are made of: their base class, and the groups of options that several of them take. */
@NullMarked
package dev.algsig.cli.command;

import org.jspecify.annotations.NullMarked;
