/** Writing a segment in the newest format. */
@NullMarked
package dev.algsig.segment.write;

import org.jspecify.annotations.NullMarked;
