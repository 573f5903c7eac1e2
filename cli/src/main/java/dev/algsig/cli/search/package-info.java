/** The {@code search} command's sources of matches, and its reports of them. */
@NullMarked
package dev.algsig.cli.search;

import org.jspecify.annotations.NullMarked;
