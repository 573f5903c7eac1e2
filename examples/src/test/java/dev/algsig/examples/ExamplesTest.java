package dev.algsig.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.store.Store;
import dev.algsig.testing.Jvm;
import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs each program in a JVM of its own. The manual must show what it printed. */
@Timeout(value = 5, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ExamplesTest {
    private static final String ENCODED = """
            c45d0a541570 encodes banana, with ana at [1, 3]
            c65f68367712 encodes cabana, with ana at [3]
            e04dc25c encodes plum, with ana at []
            """;

    @TempDir
    Path folder;

    private static Process start(Class<?> program, String option, Object... arguments) throws IOException {
        ProcessBuilder command = Jvm.command(program, option).redirectError(ProcessBuilder.Redirect.INHERIT);
        Stream.of(arguments).map(Object::toString).forEach(command.command()::add);
        return command.start();
    }

    private static String output(Process process, int status) throws Exception {
        String output = process.inputReader().lines().map(line -> line + "\n").collect(Collectors.joining());
        assertEquals(status, process.waitFor(), output);
        return output;
    }

    private static void assertShown(String expected, String output) throws IOException {
        assertEquals(expected, output);
        assertTrue(ManualTest.page("examples.md").contains("```\n" + output + "```"), "the manual lacks " + output);
    }

    @ParameterizedTest
    @CsvSource({"scalar, -Xshare:auto", "vector, --add-modules=jdk.incubator.vector"})
    void batchEncodingIsTheSameOnEachBackend(String backend, String option) throws Exception {
        assertShown(ENCODED, output(start(BatchEncoding.class, option, backend), 0));
    }

    @Test
    void batchEncodingSaysWhyABackendCannotRun() throws Exception {
        assertShown(
                "native cannot run: algsig-native is not on the class path or module path\n",
                output(start(BatchEncoding.class, "-Xshare:auto", "native"), 1));
    }

    @Test
    void verifiedMatchAcceptsTheTruthAndRejectsTheLie() throws Exception {
        assertShown(
                "evil.example: 1\nprize: 2\nrejected: it is for another text\n",
                output(start(VerifiedMatch.class, "--enable-native-access=ALL-UNNAMED", folder.resolve("list")), 0));
    }

    @Test
    void searchServerAnswersManyRequestsWhileItStoresLines() throws Exception {
        Path backup = folder.resolve("backup");
        Process server = start(SearchServer.class, "-Xshare:auto", folder.resolve("store"), backup);
        try (HttpClient client = HttpClient.newBuilder()
                        .proxy(HttpClient.Builder.NO_PROXY)
                        .build();
                ExecutorService threads = Executors.newFixedThreadPool(16)) {
            int port = Integer.parseInt(server.inputReader().readLine().replace("listening on port ", ""));
            send(server, 1, 200);
            while (!get(client, port, "/metrics", null).body().contains("records 200\n")) {
                Thread.sleep(10);
            }
            List<Future<HttpResponse<String>>> answers = IntStream.rangeClosed(1, 200)
                    .mapToObj(n -> threads.submit(() -> get(client, port, "/", "request " + n + " was reset")))
                    .toList();
            for (int n = 1; n <= answers.size(); n++) {
                send(server, 200 + n, 200 + n);
                assertEquals(
                        "line:" + n + ": " + line(n) + "\n",
                        answers.get(n - 1).get().body());
            }
            assertShown(
                    "line:7: request 7 was reset by peer\n",
                    get(client, port, "/", " 7 was").body());
            assertEquals(100, get(client, port, "/", "peer").body().lines().count());
            assertEquals("", get(client, port, "/", "absent").body());
            assertEquals(400, get(client, port, "/", "").statusCode());
            server.getOutputStream().close();
            assertEquals("", output(server, 0));
        } finally {
            server.destroyForcibly();
        }
        try (Store copy = Store.open(backup)) {
            assertEquals(400, copy.search("reset").size());
        }
    }

    private static void send(Process server, int first, int last) throws IOException {
        for (int n = first; n <= last; n++) {
            server.outputWriter().write(line(n) + "\n");
        }
        server.outputWriter().flush();
    }

    private static String line(int number) {
        return "request " + number + " was reset by peer";
    }

    private static HttpResponse<String> get(HttpClient client, int port, String path, String text) throws Exception {
        URI uri = new URI("http", null, InetAddress.getLoopbackAddress().getHostAddress(), port, path, text, null);
        return client.send(HttpRequest.newBuilder(uri).build(), HttpResponse.BodyHandlers.ofString());
    }
}
