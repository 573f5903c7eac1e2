package dev.algsig.cli.input;

import dev.algsig.cli.output.Console;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A file or standard input, under the name that messages and records give it. */
public final class InputFile {
    private record Refusal(String magic, String problem) {}

    private final String name;
    private final @Nullable Path path;
    private final Console console;
    private final Consumer<String> warnings;
    private final @Nullable Refusal refusal;
    private boolean whole;

    private InputFile(
            String name, @Nullable Path path, Console console, Consumer<String> warnings, @Nullable Refusal refusal) {
        this.name = name;
        this.path = path;
        this.console = console;
        this.warnings = warnings;
        this.refusal = refusal;
    }

    /** Returns the file of an argument, where {@code -} is standard input. The console gets warnings and progress. */
    public static InputFile named(String argument, Console console) {
        return argument.equals("-")
                ? new InputFile("(standard input)", null, console, console::warn, null)
                : of(NativeNames.printable(argument), NativeNames.path(argument), console);
    }

    static InputFile of(String name, Path path, Console console) {
        return new InputFile(name, path, console, console::warn, null);
    }

    /** Returns the same file, with its warnings going elsewhere. */
    public InputFile warningTo(Consumer<String> other) {
        return new InputFile(name, path, console, other, refusal);
    }

    /** Returns the same file, whose records cannot be read if its content starts with this ASCII magic. */
    public InputFile refusing(String magic, String problem) {
        return new InputFile(name, path, console, warnings, new Refusal(magic, problem));
    }

    /** Returns the same file, of which it is an error to leave any part unread. */
    InputFile whole() {
        InputFile same = warningTo(warnings);
        same.whole = true;
        return same;
    }

    /** Returns a file within this archive. Only the archive can open it. */
    InputFile member(String member) {
        return new InputFile(name + "/" + member.replaceFirst("^(\\.?/)+", ""), null, console, warnings, refusal);
    }

    public String name() {
        return name;
    }

    /** Returns the number of bytes, or 0 if only reading can tell. */
    public long size() throws IOException {
        return path != null && Files.isRegularFile(path) ? Files.size(path) : 0;
    }

    /** Tells whether the command's output goes to this file, so that reading it might never end. */
    public boolean isStandardOutput() {
        try {
            return path != null && Files.isSameFile(path, Path.of("/dev/stdout")) && Files.isRegularFile(path);
        } catch (IOException _) {
            return false;
        }
    }

    /** Opens the bytes as they are, neither decompressed nor decoded. */
    public InputStream open() throws IOException {
        return open(ByteSource.NEVER_IDLE);
    }

    InputStream open(ByteSource.Idle idle) throws IOException {
        if (path == null) {
            return new RawBytes(name, console.in(), idle, console.progress());
        }
        if (Files.isDirectory(path)) {
            throw new FileSystemException(name, null, "it is a folder, not a file");
        }
        // Only a FileInputStream can tell how much a pipe holds.
        return Files.exists(path) && !Files.isRegularFile(path)
                ? new RawBytes(name, new FileInputStream(path.toFile()), idle, console.progress())
                : new RawBytes(name, Files.newByteChannel(path), console.progress());
    }

    /** Takes the content once it is decompressed, and before anything decodes it or warns of its bytes. */
    void screen(ByteSource content) throws IOException {
        if (refusal != null && content.startsWith(refusal.magic())) {
            throw new InputException(name, refusal.problem());
        }
    }

    /** Warns of something in the file that could hide a match. */
    public void warn(String problem) {
        warnings.accept(name + ": " + problem);
    }

    /** Reports bytes that are passed over. */
    void leaveUnread(String which) throws InputException {
        String remedy = "; if they are text, move them to a file of their own";
        if (whole) {
            throw new InputException(name, which + remedy);
        }
        warn(which + ", and are not read" + remedy);
    }

    void warn(long line, String problem) {
        warnings.accept(name + ":" + line + ": " + problem);
    }
}
