/** Page signatures beside the JDK's checksums. */
@NullMarked
package dev.algsig.bench.pages;

import org.jspecify.annotations.NullMarked;
