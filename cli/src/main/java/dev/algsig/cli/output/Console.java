package dev.algsig.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;

/** The standard streams. */
public record Console(InputStream in, Output out, PrintStream err, Progress progress) {
    /** Makes a console that shows no progress. */
    public Console(InputStream in, Output out, PrintStream err) {
        this(in, out, err, new Progress(null));
    }

    /** Returns the process's own. The launcher says which streams are terminals, which Java alone cannot tell. */
    public static Console system() {
        PrintStream err = new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8);
        boolean capable = !"dumb".equals(System.getenv("TERM"));
        boolean terminal = Boolean.getBoolean("algsig.stdout.terminal");
        boolean colour = terminal
                && capable
                && System.getenv().getOrDefault("NO_COLOR", "").isEmpty();
        Progress progress = new Progress(capable && Boolean.getBoolean("algsig.progress") ? err : null);
        OutputStream out = new FileOutputStream(FileDescriptor.out);
        return new Console(
                new FileInputStream(FileDescriptor.in),
                new Output(terminal ? progress.sharing(out) : out, terminal, colour),
                err,
                progress);
    }

    /** Prints a warning, which leaves the exit status as it is. */
    public void warn(String message) {
        report("warning: " + message);
    }

    /** Prints an error. */
    public void report(String message) {
        note("algsig: " + message);
    }

    /** Prints one line on stderr. */
    public void note(String line) {
        progress.makeWayFor(() -> err.println(oneLine(line)));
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
