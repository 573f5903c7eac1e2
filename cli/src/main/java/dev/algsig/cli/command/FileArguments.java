package dev.algsig.cli.command;

import dev.algsig.cli.output.Console;
import dev.algsig.ingest.file.FileSelection;
import dev.algsig.ingest.file.InputFile;
import dev.algsig.ingest.file.NativeNames;
import dev.algsig.ingest.file.Walk;
import java.util.ArrayList;
import java.util.List;

/** Turns arguments into files. {@code -} is standard input. */
public final class FileArguments {
    private FileArguments() {}

    /** Returns the file of one argument. The console gets its warnings and its progress. */
    public static InputFile file(String argument, Console console) {
        InputFile file = argument.equals("-")
                ? InputFile.of("(standard input)", console.in())
                : InputFile.of(NativeNames.printable(argument), NativeNames.path(argument));
        return file.observedBy(new InputFile.Observer() {
            @Override
            public void warning(String message) {
                console.warn(message);
            }

            @Override
            public void progress(long bytes) {
                console.progress().advance(bytes);
            }
        });
    }

    /** Returns the files and folders of several arguments, and begins to show progress through them under a label. */
    public static List<InputFile> begin(String label, List<String> arguments, Console console) {
        return begin(label, arguments, FileSelection.ALL, console);
    }

    /** Does the same where only some of the files will be read. */
    public static List<InputFile> begin(
            String label, List<String> arguments, FileSelection selection, Console console) {
        List<InputFile> roots = new ArrayList<>();
        for (String argument : arguments) {
            roots.add(file(argument, console));
        }
        console.progress().begin(label, () -> Walk.size(roots, selection));
        return roots;
    }
}
