package dev.algsig.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.PrintStream;

/** The standard streams. */
public record Console(InputStream in, Output out, PrintStream err) {
    /** Returns the process's own. The launcher says whether stdout is a terminal, which Java alone cannot tell. */
    public static Console system() {
        return new Console(
                new FileInputStream(FileDescriptor.in),
                new Output(new FileOutputStream(FileDescriptor.out), Boolean.getBoolean("algsig.stdout.terminal")),
                new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8));
    }

    /** Prints an error or a warning. */
    public void report(String message) {
        note("algsig: " + message);
    }

    /** Prints one line on stderr. */
    public void note(String line) {
        err.println(oneLine(line));
    }

    /** Escapes control characters, so that a file's name cannot break the line or drive the terminal. */
    public static String oneLine(String text) {
        StringBuilder line = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            line.append(Character.isISOControl(c) ? Output.escape(c) : String.valueOf(c));
        }
        return line.toString();
    }
}
