package dev.algsig.ingest.ledger;

import dev.algsig.ingest.file.InputFile;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;

/**
 * A file or folder that was given to a store, and how it was to be read.
 *
 * @param name the path as it was given, after which the records are named
 * @param uri the absolute path, in the one form that keeps bytes which are not text
 * @param options as {@link ReaderOptions} spells them
 */
public record RememberedPath(String name, String uri, List<String> options) {
    public Path path() {
        return Path.of(URI.create(uri));
    }

    public InputFile root() {
        return InputFile.of(name, path());
    }

    /** The generated {@code equals} is linked on first use, which would slow the command's start. */
    boolean isSame(RememberedPath other) {
        return name.equals(other.name) && uri.equals(other.uri) && options.equals(other.options);
    }
}
