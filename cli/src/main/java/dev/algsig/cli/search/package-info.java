/** The {@code search} command: it turns options into a query, and runs that over the targets. */
@NullMarked
package dev.algsig.cli.search;

import org.jspecify.annotations.NullMarked;
