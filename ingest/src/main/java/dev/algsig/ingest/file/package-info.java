/** The first step of reading: finding the files, and buffering their bytes. */
@NullMarked
package dev.algsig.ingest.file;

import org.jspecify.annotations.NullMarked;
