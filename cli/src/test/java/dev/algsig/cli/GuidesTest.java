package dev.algsig.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs each {@code $ algsig} line of the manual's pages, in order, and expects the output that stands under it. */
class GuidesTest extends CommandTest {
    private static final Pattern EXAMPLE = Pattern.compile("(?m)^\\$ algsig (.*?)(?: +#.*)?\n((?:(?!\\$ |```).*\n)*)");
    private static final Pattern WORD = Pattern.compile("'([^']*)'|\\S+");

    @BeforeEach
    void writeTheReadersFiles() throws IOException {
        write("logs/app.log", """
                2026-03-01 10:00:00 WARN disk slow
                2026-03-01 10:05:00 ERROR connection reset by peer
                    at Client.send(Client.java:12)
                2026-03-01 11:10:00 DEBUG disk slow
                2026-03-01 11:30:00 ERROR disk full on /dev/sda1
                2026-03-02 09:00:00 WARN disk slow
                """);
        write("logs/debug.log", "2026-03-01 10:00:00 DEBUG started\n");
        write("project/net/retry.h", "extern int retry_limit;\nextern int retry_limits[];\n");
        write("project/net/retry.c", """
                #include "retry.h"

                int send_again(int socket) {
                    for (int i = 0; i < retry_limit; i++)
                        if (send_once(socket)) return 0;
                    return ERR_TIMEOUT;
                }
                """);
        write("project/build/retry.i", "extern int retry_limit;\n");
        write("project/.git/index", new byte[] {(byte) 0xFF});
        write("tickets.csv", "id,note,amount\n6,thanks,3\n7,\"refund, please\",12.50\n");
        write(
                "genomes.fa",
                ">chr1\n" + "A".repeat(100) + "GTGCCAGCAGCCGCGGTAA" + "C".repeat(253) + "ATTAGATACCCTGGTAGTCC\n>chr2\n"
                        + "T".repeat(40) + "GAGTCCGAGCAGAAGAAGAAGGG" + "C".repeat(500) + "GAGTTAGAGCAGAAGAAGAAAGG\n");
        try (OutputStream reads = new GZIPOutputStream(Files.newOutputStream(folder.resolve("reads.fq.gz")))) {
            reads.write("""
                    @read1 lane=1
                    ACGTAGATCGGAAGAGCACCGTCT
                    +
                    IIIIIIIIIIIIIIIIIIIIIIII
                    @read2 lane=1
                    TTGACCGTAGGCATCA
                    +
                    IIIIIIIIIIIIFFF#
                    """.getBytes(UTF_8));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"cli.md", "input.md", "logs.md", "source.md", "sequences.md"})
    void theCommandsPrintWhatThePageShows(String page) throws IOException {
        List<MatchResult> examples = EXAMPLE.matcher(Files.readString(Path.of("../docs", page)))
                .results()
                .toList();
        assertFalse(examples.isEmpty());
        for (MatchResult example : examples) {
            Result result = run(arguments(example.group(1)));
            assertEquals(
                    new Result(0, example.group(2), ""),
                    new Result(result.status(), result.out().replace("~/", ""), result.err()),
                    example.group(1));
        }
    }

    /** Splits a command as a shell would, and moves its paths into the test's folder. */
    private String[] arguments(String command) {
        List<String> words = new ArrayList<>();
        for (MatchResult match : WORD.matcher(command).results().toList()) {
            String word = match.group();
            if (match.group(1) != null) {
                words.add(match.group(1));
            } else {
                words.add(word.endsWith(".store") || Files.exists(folder.resolve(word)) ? "~/" + word : word);
            }
        }
        if (words.contains("--follow")) {
            // An empty stdin ends it, in place of Ctrl-C.
            words.add("-");
        }
        return words.toArray(String[]::new);
    }
}
