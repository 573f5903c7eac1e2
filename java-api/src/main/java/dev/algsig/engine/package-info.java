/** What all engines share: they take a window of text, and give the spans at which patterns occur. */
@NullMarked
package dev.algsig.engine;

import org.jspecify.annotations.NullMarked;
