/** The second step: a file's bytes are decompressed, taken out of archives, and decoded to UTF-8. */
@NullMarked
package dev.algsig.ingest.decode;

import org.jspecify.annotations.NullMarked;
