/** The formats in which {@code search} prints the records that the library selects. */
@NullMarked
package dev.algsig.cli.report;

import org.jspecify.annotations.NullMarked;
