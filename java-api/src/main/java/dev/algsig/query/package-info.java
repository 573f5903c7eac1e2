/** The tree behind a public query. */
@NullMarked
package dev.algsig.query;

import org.jspecify.annotations.NullMarked;
