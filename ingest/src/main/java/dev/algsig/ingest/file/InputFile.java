package dev.algsig.ingest.file;

import static java.util.Objects.requireNonNull;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A file or a stream, under the name that messages and records give it. Immutable. */
public final class InputFile {
    /** Is told how the reading of a file goes, on the thread that reads it. */
    public interface Observer {
        /** Takes a warning of something that could hide a match. */
        void warning(String message);

        /** Takes a warning that a file is not text. */
        default void notText(String file, String message) {
            warning(message);
        }

        /** Takes the number of bytes that one read took from the file. */
        default void progress(long bytes) {}

        /** Runs before a read that may have to wait for a pipe. */
        default void idle() throws IOException {}
    }

    /** What the file may not hold: content that starts with {@code magic} and, if it must be read {@code whole}, unread bytes. */
    private record Rules(@Nullable String magic, String problem, boolean whole) {
        static final Rules NONE = new Rules(null, "", false);
    }

    private static final Observer UNOBSERVED = _ -> {};

    private final String name;
    private final @Nullable Path path;
    private final @Nullable InputStream stream;
    private final @Nullable BasicFileAttributes attributes;
    private final Observer observer;
    private final Rules rules;

    private InputFile(
            String name,
            @Nullable Path path,
            @Nullable InputStream stream,
            @Nullable BasicFileAttributes attributes,
            Observer observer,
            Rules rules) {
        this.name = name;
        this.path = path;
        this.stream = stream;
        this.attributes = attributes;
        this.observer = observer;
        this.rules = rules;
    }

    /** Returns whatever is at a path: a file, a pipe, a device or, for a {@link Walk}, a folder. */
    public static InputFile of(String name, Path path) {
        return new InputFile(name, path, null, null, UNOBSERVED, Rules.NONE);
    }

    /** Returns a stream, which is read as a pipe is, and is left open. */
    public static InputFile of(String name, InputStream stream) {
        return new InputFile(name, null, stream, null, UNOBSERVED, Rules.NONE);
    }

    /** Returns a file that a walk has looked at already, so that nothing need ask the file system again. */
    static InputFile found(String name, Path path, BasicFileAttributes attributes) {
        return new InputFile(name, path, null, attributes, UNOBSERVED, Rules.NONE);
    }

    /** Returns this file with its attributes as they are now, which are then not asked for again. */
    public InputFile inspected() throws IOException {
        return path == null
                ? this
                : new InputFile(
                        name, path, null, Files.readAttributes(path, BasicFileAttributes.class), observer, rules);
    }

    /** Tells whether the file's attributes are known, as they are for one that a walk has found. */
    public boolean isInspected() {
        return attributes != null;
    }

    public InputFile observedBy(Observer other) {
        return new InputFile(name, path, stream, attributes, other, rules);
    }

    /** Returns the same file, whose records cannot be read if its content starts with this ASCII magic. */
    public InputFile refusing(String magic, String problem) {
        return new InputFile(name, path, stream, attributes, observer, new Rules(magic, problem, rules.whole()));
    }

    /** Returns the same file, of which it is an error to leave any part unread. */
    public InputFile whole() {
        return new InputFile(name, path, stream, attributes, observer, new Rules(rules.magic(), rules.problem(), true));
    }

    boolean isWhole() {
        return rules.whole();
    }

    /** Returns a file within this archive. Only the archive can open it. */
    public InputFile member(String member) {
        return new InputFile(name + "/" + member.replaceFirst("^(\\.?/)+", ""), null, null, null, observer, rules);
    }

    public String name() {
        return name;
    }

    /** Returns the absolute path as text, or the name of a stream. */
    public String location() {
        if (path == null) {
            return name;
        }
        Path absolute = path.toAbsolutePath().normalize();
        String text = absolute.toString();
        if (text.indexOf(0xFFFD) < 0) {
            return text;
        }
        // Names that are not text must stay apart.
        StringBuilder spelled = new StringBuilder();
        for (Path part = absolute; part != null && part.getFileName() != null; part = part.getParent()) {
            spelled.insert(0, "/" + NativeNames.printableName(part));
        }
        return spelled.toString();
    }

    /** Returns null for a stream or a member of an archive. */
    public @Nullable Path path() {
        return path;
    }

    private @Nullable BasicFileAttributes attributes() throws IOException {
        return attributes != null || path == null ? attributes : Files.readAttributes(path, BasicFileAttributes.class);
    }

    /** Tells whether this is a regular file. Reading anything else may have to wait, and uses its bytes up. */
    public boolean isRegular() throws IOException {
        BasicFileAttributes known = attributes();
        return known != null && known.isRegularFile();
    }

    /** Returns the number of bytes, or 0 if only reading can tell. */
    public long size() throws IOException {
        BasicFileAttributes known = attributes();
        return known != null && known.isRegularFile() ? known.size() : 0;
    }

    /** Returns when a regular file was last written, or null for anything else. */
    public @Nullable Instant modified() throws IOException {
        BasicFileAttributes known = attributes();
        return known != null && known.isRegularFile() ? known.lastModifiedTime().toInstant() : null;
    }

    /** Returns when a file's content or inode last changed, or null if the system does not tell. It asks the file system each time. */
    public @Nullable Instant changed() throws IOException {
        if (path == null || !path.getFileSystem().supportedFileAttributeViews().contains("unix")) {
            return null;
        }
        return ((FileTime) Files.getAttribute(path, "unix:ctime")).toInstant();
    }

    /** Returns what identifies the file under any of its names, or null if nothing does. */
    public @Nullable Object key() throws IOException {
        BasicFileAttributes known = attributes();
        return known == null ? null : known.fileKey();
    }

    /** Opens the bytes as they are, neither decompressed nor decoded. */
    public ByteSource open() throws IOException {
        if (path == null) {
            return new ByteSource(this, RawBytes.ofPipe(name, requireNonNull(stream), /* owned= */ false, observer));
        }
        BasicFileAttributes known = requireNonNull(attributes());
        if (known.isDirectory()) {
            throw new FileSystemException(name, null, "it is a folder, not a file");
        }
        // Only a FileInputStream can tell how much a pipe holds.
        return known.isRegularFile()
                ? new ByteSource(this, RawBytes.ofFile(name, Files.newByteChannel(path), 0, observer), known.size())
                : new ByteSource(
                        this, RawBytes.ofPipe(name, new FileInputStream(path.toFile()), /* owned= */ true, observer));
    }

    /** Opens the bytes of a regular file from an offset on. */
    public ByteSource openAt(long offset) throws IOException {
        return new ByteSource(
                this, RawBytes.ofFile(name, Files.newByteChannel(requireNonNull(path)), offset, observer));
    }

    /** Takes the content once it is decompressed, and before anything decodes it or warns of its bytes. */
    public void screen(ByteSource content) throws IOException {
        String magic = rules.magic();
        if (magic != null && content.startsWith(magic)) {
            throw new InputException(name, rules.problem());
        }
    }

    /** Reports bytes that are passed over. */
    public void leaveUnread(String which) throws InputException {
        String remedy = "; if they are text, move them to a file of their own";
        if (rules.whole()) {
            throw new InputException(name, which + remedy);
        }
        warn(which + ", and are not read" + remedy);
    }

    /** Warns of something in the file that could hide a match. */
    public void warn(String problem) {
        observer.warning(name + ": " + problem);
    }

    /** Warns that the file is not text, or may not be. */
    public void warnNotText(String problem) {
        observer.notText(name, name + ": " + problem);
    }

    public void warn(long line, String problem) {
        observer.warning(name + ":" + line + ": " + problem);
    }
}
