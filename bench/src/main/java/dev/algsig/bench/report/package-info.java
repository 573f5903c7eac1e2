/** The page and the plots that are made from saved results. */
@NullMarked
package dev.algsig.bench.report;

import org.jspecify.annotations.NullMarked;
