package dev.algsig.cli.input;

import static java.util.Objects.requireNonNull;

import dev.algsig.cli.output.Console;
import dev.algsig.store.Store;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.stream.Stream;

/**
 * Expands arguments into files and stores. In a folder they come in sorted order, links are not followed, and pipes and
 * devices are skipped. What an argument itself names is always read.
 */
public final class InputWalk {
    /** Receives what the walk finds. */
    public interface Visitor {
        void file(InputFile file) throws IOException;

        /** Takes a store that an argument names, or one that lies in a folder. */
        void store(Path folder, boolean named) throws IOException;

        /** Takes a warning about a folder. */
        default void warning(String message) {}

        /** Takes the failure of one input. The walk goes on unless this throws. */
        void failure(IOException failure) throws IOException;
    }

    private final Console console;
    private final Visitor visitor;

    /** What the current argument has led to: inputs, be they readable or not, and entries that are passed over. */
    private long found;

    private long skipped;

    public InputWalk(Console console, Visitor visitor) {
        this.console = console;
        this.visitor = visitor;
    }

    /** Returns the bytes that the arguments' files hold, or 0 if some size is unknown. */
    public static long size(List<String> arguments, Console console) {
        var sum = new Visitor() {
            long bytes;
            boolean known = !arguments.contains("-");

            @Override
            public void file(InputFile file) throws IOException {
                bytes += file.size();
            }

            @Override
            public void store(Path folder, boolean named) {
                known &= !named;
            }

            @Override
            public void failure(IOException failure) {
                // The walk that reads the files reports it.
            }
        };
        try {
            new InputWalk(console, sum).visit(arguments);
            return sum.known ? sum.bytes : 0;
        } catch (IOException _) {
            return 0;
        }
    }

    public void visit(List<String> arguments) throws IOException {
        for (String argument : arguments) {
            try {
                if (argument.isEmpty()) {
                    throw new NoSuchFileException("''");
                } else if (!argument.equals("-") && Files.isDirectory(NativeNames.path(argument))) {
                    found = 0;
                    skipped = 0;
                    visitFolder(NativeNames.printable(argument), NativeNames.path(argument), true);
                    if (found == 0) {
                        visitor.warning(NativeNames.printable(argument) + ": no file was read: "
                                + (skipped == 0
                                        ? "the folder has none"
                                        : "inside a folder, links, pipes and devices are skipped; name them instead"));
                    }
                } else {
                    visitor.file(InputFile.named(argument, console));
                }
            } catch (IOException e) {
                visitor.failure(e);
            }
        }
    }

    private void visitFolder(String name, Path folder, boolean named) throws IOException {
        if (Store.exists(folder)) {
            found++;
            visitor.store(folder, named);
            return;
        }
        List<Path> entries;
        try (Stream<Path> listing = Files.list(folder)) {
            entries = listing.sorted().toList();
        } catch (UncheckedIOException e) {
            throw requireNonNull(e.getCause());
        }
        for (Path entry : entries) {
            String entryName = name + (name.endsWith("/") ? "" : "/") + NativeNames.printableName(entry);
            try {
                BasicFileAttributes attributes =
                        Files.readAttributes(entry, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
                if (attributes.isDirectory()) {
                    visitFolder(entryName, entry, false);
                } else if (attributes.isRegularFile()) {
                    found++;
                    visitor.file(InputFile.of(entryName, entry, console));
                } else {
                    skipped++;
                }
            } catch (IOException e) {
                found++;
                visitor.failure(e);
            }
        }
    }
}
