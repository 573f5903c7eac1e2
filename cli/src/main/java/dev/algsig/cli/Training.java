package dev.algsig.cli;

import dev.algsig.cli.command.NativeArguments;
import dev.algsig.cli.command.Subcommand;
import dev.algsig.cli.output.Console;
import dev.algsig.cli.output.Output;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;

/** The run from which the launcher makes the JVM's AOT cache. What these commands load and link starts sooner after. */
final class Training {
    /** Enough for several chunks, so that the threads have work. */
    private static final int BASES = 3 << 20;

    private static final String PRIMER = "GATTACAGATTACACCGGTTAACCGGTTAGCT";

    /** Every run pays a little for each cached class, so only common work is here. {@code ~} marks a file. */
    private static final List<String> COMMANDS = List.of(
            "add ~genome ~genome.fa",
            "add ~log ~logs",
            "search " + PRIMER + " ~genome",
            "search --both-strands GATTACAGAT ~genome",
            "search --count-matches GATTACAGAT ~genome ~genome.fa",
            "search --json connection-reset-by-peer ~log",
            "search -i -w Reset ~log ~logs",
            "search --newest -m 5 --not Closed reset ~log",
            "search -c -e reset -e peer ~log ~logs",
            "cat ~log 0");

    private Training() {}

    /** Takes an empty folder to work in. */
    public static void main(String[] arguments) throws IOException {
        Main.configureLibraries();
        var _ = Console.system();
        run(Path.of(arguments[0]));
    }

    static void run(Path folder) throws IOException {
        writeInputs(folder);
        for (String command : COMMANDS) {
            run(command, folder);
        }
    }

    private static void writeInputs(Path folder) throws IOException {
        StringBuilder genome = new StringBuilder(">chromosome\n" + PRIMER);
        SplittableRandom random = new SplittableRandom(0);
        for (int i = 0; i < BASES; i++) {
            genome.append("ACGT".charAt(random.nextInt(4)));
        }
        Files.writeString(folder.resolve("genome.fa"), genome);
        Path logs = Files.createDirectory(folder.resolve("logs"));
        Path log = Files.writeString(logs.resolve("app.log"), "Closed\nconnection-reset-by-peer\n".repeat(500));
        try (OutputStream packed = new GZIPOutputStream(Files.newOutputStream(logs.resolve("old.log.gz")))) {
            Files.copy(log, packed);
        }
    }

    private static void run(String command, Path folder) {
        String[] words = Stream.of(command.split(" "))
                .map(word ->
                        word.startsWith("~") ? folder.resolve(word.substring(1)).toString() : word)
                .toArray(String[]::new);
        Console console = new Console(
                InputStream.nullInputStream(), new Output(OutputStream.nullOutputStream(), false), System.err);
        if (Main.run(console, NativeArguments.recover(words)) != Subcommand.SUCCESS) {
            throw new IllegalStateException("'" + command + "' failed");
        }
    }
}
