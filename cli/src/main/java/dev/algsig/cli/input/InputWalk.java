package dev.algsig.cli.input;

import dev.algsig.store.Store;
import java.io.IOException;
import java.io.InputStream;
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

        /** Takes the failure of one input. The walk goes on unless this throws. */
        void failure(IOException failure) throws IOException;
    }

    private final InputStream stdin;
    private final Visitor visitor;

    public InputWalk(InputStream stdin, Visitor visitor) {
        this.stdin = stdin;
        this.visitor = visitor;
    }

    public void visit(List<String> arguments) throws IOException {
        for (String argument : arguments) {
            try {
                if (argument.isEmpty()) {
                    throw new NoSuchFileException("''");
                } else if (!argument.equals("-") && Files.isDirectory(Path.of(argument))) {
                    visitFolder(Path.of(argument), true);
                } else {
                    visitor.file(InputFile.named(argument, stdin));
                }
            } catch (IOException e) {
                visitor.failure(e);
            }
        }
    }

    private void visitFolder(Path folder, boolean named) throws IOException {
        if (Store.exists(folder)) {
            visitor.store(folder, named);
            return;
        }
        List<Path> entries;
        try (Stream<Path> listing = Files.list(folder)) {
            entries = listing.sorted().toList();
        }
        for (Path entry : entries) {
            try {
                BasicFileAttributes attributes =
                        Files.readAttributes(entry, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
                if (attributes.isDirectory()) {
                    visitFolder(entry, false);
                } else if (attributes.isRegularFile()) {
                    visitor.file(InputFile.of(entry.toString(), entry));
                }
            } catch (IOException e) {
                visitor.failure(e);
            }
        }
    }
}
