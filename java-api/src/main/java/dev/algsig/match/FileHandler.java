package dev.algsig.match;

import java.io.IOException;

/** Receives the names of files, on the searching thread. */
@FunctionalInterface
public interface FileHandler {
    /** Takes a file, and returns whether the search should go on. */
    boolean onFile(String file) throws IOException;
}
