package dev.algsig.cli.output;

import static java.util.Objects.requireNonNull;

import dev.algsig.match.SearchTimeoutException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;

/** Puts a failure into words: the file, the cause and, where there is one, the remedy. */
public final class Failures {

    private Failures() {}

    public static String describe(Throwable failure) {
        return switch (failure) {
            case UncheckedIOException e -> describe(requireNonNull(e.getCause()));
            case NoSuchFileException e -> e.getFile() + ": no such file or folder";
            case AccessDeniedException e -> e.getFile() + ": permission denied";
            case NotDirectoryException e -> e.getFile() + ": not a folder";
            case FileAlreadyExistsException e -> e.getFile() + ": a file is in the way";
            case SearchTimeoutException _ ->
                "the search did not finish within its --timeout, so the output is incomplete";
            case OutOfMemoryError _ -> "out of memory; allow more with ALGSIG_JAVA_OPTS=-Xmx8g, say";
            case InternalError e ->
                "a mapped file could not be read, perhaps because it shrank (" + e.getMessage() + ")";
            case IOException _, IllegalArgumentException _, IllegalStateException _
            when failure.getMessage() != null -> failure.getMessage();
            default -> "internal error: " + failure;
        };
    }
}
