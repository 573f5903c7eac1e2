package dev.algsig.cli.command;

import dev.algsig.backend.Backend;
import dev.algsig.backend.Execution;
import dev.algsig.cli.output.Console;
import dev.algsig.ingest.Input;
import dev.algsig.ingest.InputReader;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.attribute.BasicFileAttributes;

/** An argument that names a file, or standard input if it is {@code -}. The console gets the file's warnings and its progress. */
public record FileArgument(String argument, Console console) {
    /** For an input that is only read. It needs no backend, so it must not depend on the configured one. */
    static final Execution READING = Execution.builder().backend(Backend.SCALAR).build();

    private boolean isStandardInput() {
        return argument.equals("-");
    }

    /** Returns the name that messages and records give the file. */
    public String name() {
        return isStandardInput() ? "(standard input)" : NativeArguments.printable(argument);
    }

    /** Returns the number of bytes, or 0 if only reading can tell. It throws if there is no such file. */
    public long size() throws IOException {
        if (isStandardInput()) {
            return 0;
        }
        BasicFileAttributes attributes =
                Files.readAttributes(NativeArguments.path(argument), BasicFileAttributes.class);
        return attributes.isRegularFile() ? attributes.size() : 0;
    }

    /** Adds the file, or all those in a folder, to an input. */
    Input.Builder addTo(Input.Builder input) {
        return isStandardInput()
                ? input.stream(name(), console.in())
                : input.path(name(), NativeArguments.path(argument));
    }

    /** Returns a reader of this one file, given settings that have no file yet. It throws if the argument names a folder. */
    public InputReader reader(Input.Builder settings, InputReader.Mode mode) throws IOException {
        if (!isStandardInput() && Files.isDirectory(NativeArguments.path(argument))) {
            throw new FileSystemException(name(), null, "it is a folder, not a file");
        }
        return addTo(settings)
                .execution(READING)
                .onWarning(console::warn)
                .onProgress(console.progress()::advance)
                .build()
                .reader(mode);
    }

    /** Passes on the bytes as they are, neither decompressed nor decoded. */
    public void readBytes(InputReader.Handler handler) throws IOException {
        reader(Input.builder(), InputReader.Mode.BYTES).forEach(handler);
    }
}
