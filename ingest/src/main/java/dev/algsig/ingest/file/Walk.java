package dev.algsig.ingest.file;

import static java.util.Objects.requireNonNull;

import dev.algsig.store.Store;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;

/**
 * Expands named paths into files and stores, a step at a time. In a folder they come in sorted order, links are not followed, and
 * pipes and devices are skipped. What is named itself is read whatever it is, if the selection has it.
 */
public final class Walk {
    /** Receives what the walk finds. */
    public interface Visitor {
        void file(InputFile file) throws IOException;

        /** Takes a store that is named, or one that lies in a folder. */
        void store(Path folder, boolean named) throws IOException;

        /** Takes a warning about a folder. */
        default void warning(String message) {}

        /** Takes the failure of one input. The walk goes on unless this throws. */
        default void failure(IOException failure) throws IOException {}
    }

    private record Folder(String name, Iterator<Path> entries) {}

    private final Iterator<InputFile> roots;
    private final FileSelection selection;
    private final Visitor visitor;
    private final Deque<Folder> open = new ArrayDeque<>();

    /** Whether the current root has led to any input, be it readable or not, and whether any entry was passed over. */
    private boolean found;

    private boolean skipped;

    public Walk(List<InputFile> roots, FileSelection selection, Visitor visitor) {
        this.selection = selection;
        this.roots = roots.iterator();
        this.visitor = visitor;
    }

    /** Returns the bytes that the files hold, or 0 if some size is unknown. */
    public static long size(List<InputFile> roots, FileSelection selection) {
        var sum = new Visitor() {
            long bytes;
            boolean known = true;

            @Override
            public void file(InputFile file) throws IOException {
                bytes += file.size();
                known &= file.isRegular();
            }

            @Override
            public void store(Path folder, boolean named) {
                known &= !named;
            }
        };
        try {
            new Walk(roots, selection, sum).finish();
            return sum.known ? sum.bytes : 0;
        } catch (IOException _) {
            return 0;
        }
    }

    /** Takes all the remaining steps. */
    private void finish() throws IOException {
        while (hasNext()) {
            step();
        }
    }

    public boolean hasNext() {
        return !open.isEmpty() || roots.hasNext();
    }

    /** Looks at one more path, or leaves a folder. It calls the visitor at most once. */
    public void step() throws IOException {
        try {
            Folder folder = open.peekLast();
            if (folder == null) {
                visitRoot(roots.next());
            } else if (folder.entries().hasNext()) {
                visitEntry(folder.name(), folder.entries().next());
            } else {
                leave(open.removeLast());
            }
        } catch (IOException e) {
            found = true;
            visitor.failure(e);
        }
    }

    private void visitRoot(InputFile root) throws IOException {
        Path path = root.path();
        if (path == null || root.isInspected()) {
            visitor.file(root);
            return;
        }
        if (root.name().isEmpty()) {
            throw new NoSuchFileException("''");
        }
        BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
        if (attributes.isDirectory()) {
            found = false;
            skipped = false;
            enter(root.name(), path);
        } else if (selection.reads(root.name())) {
            visitor.file(InputFile.found(root.name(), path, attributes));
        }
    }

    private void visitEntry(String folder, Path entry) throws IOException {
        String name = folder + (folder.endsWith("/") ? "" : "/") + NativeNames.printableName(entry);
        BasicFileAttributes attributes =
                Files.readAttributes(entry, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
        if (attributes.isDirectory()) {
            enter(name, entry);
        } else if (attributes.isRegularFile()) {
            found = true;
            if (selection.reads(name)) {
                visitor.file(InputFile.found(name, entry, attributes));
            }
        } else {
            skipped = true;
        }
    }

    private void enter(String name, Path folder) throws IOException {
        if (!selection.enters(name)) {
            found = true;
            return;
        }
        if (Store.exists(folder)) {
            found = true;
            visitor.store(folder, open.isEmpty());
            return;
        }
        List<Path> entries = new ArrayList<>();
        try (DirectoryStream<Path> listing = Files.newDirectoryStream(folder)) {
            listing.forEach(entries::add);
        } catch (DirectoryIteratorException e) {
            throw requireNonNull(e.getCause());
        }
        Collections.sort(entries);
        open.addLast(new Folder(name, entries.iterator()));
    }

    private void leave(Folder folder) {
        if (open.isEmpty() && !found) {
            visitor.warning(folder.name() + ": no file was read: "
                    + (skipped
                            ? "inside a folder, links, pipes and devices are skipped; name them instead"
                            : "the folder has none"));
        }
    }
}
