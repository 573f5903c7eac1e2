/** Writing results, messages and files. */
@NullMarked
package dev.algsig.cli.output;

import org.jspecify.annotations.NullMarked;
