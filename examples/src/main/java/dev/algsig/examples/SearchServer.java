package dev.algsig.examples;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.algsig.backend.Execution;
import dev.algsig.match.Query;
import dev.algsig.match.Result;
import dev.algsig.store.Content;
import dev.algsig.store.SharedSnapshot;
import dev.algsig.store.Snapshot;
import dev.algsig.store.Store;
import dev.algsig.store.StoreSettings;
import dev.algsig.store.StoreWriter;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** Stores the lines of its input until that ends, and answers {@code GET /?TEXT} with the newest that hold the text. */
public final class SearchServer {
    private static final int MAX_RESULTS = 100;
    private static final int MAX_UNCOMMITTED_LINES = 10_000;
    private static final Duration KEPT_TIME = Duration.ofDays(30);
    private static final long KEPT_BYTES = 10L << 30;

    private SearchServer() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Path.of(arguments[0]);
        Path backup = Path.of(arguments[1]);
        // Requests keep the cores busy, so each search stays on its own thread.
        Execution execution = Execution.builder().threads(1).build();
        try (Store store = Store.exists(folder)
                        ? Store.open(folder, execution)
                        : Store.create(folder, StoreSettings.defaults(), execution);
                StoreWriter writer = store.writer();
                SharedSnapshot latest = SharedSnapshot.of(store);
                ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
                ExecutorService threads = Executors.newVirtualThreadPerTaskExecutor()) {
            var _ = timer.scheduleWithFixedDelay(() -> backUp(latest, backup), 1, 1, TimeUnit.HOURS);
            HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
            server.createContext("/", exchange -> search(latest, exchange));
            server.createContext("/metrics", exchange -> reply(exchange, 200, metrics(latest, writer)));
            server.setExecutor(threads);
            server.start();
            try {
                System.out.println("listening on port " + server.getAddress().getPort());
                append(new BufferedReader(new InputStreamReader(System.in, UTF_8)), writer, latest);
            } finally {
                server.stop(1);
            }
            timer.close();
            backUp(latest, backup);
        }
    }

    /** Commits whenever the input pauses. The count of lines is committed with them, so their numbers go on after a restart. */
    private static void append(BufferedReader input, StoreWriter writer, SharedSnapshot latest) throws IOException {
        String saved = new String(writer.commitData(), UTF_8);
        long count = saved.isEmpty() ? 0 : Long.parseLong(saved);
        for (String line; (line = input.readLine()) != null; ) {
            writer.add("line:" + ++count, Content.of(line).at(Instant.now()));
            if (!input.ready() || count % MAX_UNCOMMITTED_LINES == 0) {
                commit(writer, count, latest);
            }
        }
        commit(writer, count, latest);
    }

    private static void commit(StoreWriter writer, long count, SharedSnapshot latest) throws IOException {
        writer.deleteBefore(Instant.now().minus(KEPT_TIME));
        writer.keepNewest(KEPT_BYTES);
        writer.setCommitData(Long.toString(count).getBytes(UTF_8));
        writer.commit();
        latest.refresh();
    }

    private static void search(SharedSnapshot latest, HttpExchange exchange) throws IOException {
        String text = Objects.requireNonNullElse(exchange.getRequestURI().getQuery(), "");
        StringBuilder lines = new StringBuilder();
        int status = 200;
        try (Snapshot snapshot = latest.acquire()) {
            for (Result result : snapshot.find(Query.of(text))
                    .newestFirst()
                    .limit(MAX_RESULTS)
                    .results()) {
                lines.append(result.name() + ": " + result.text() + "\n");
            }
        } catch (IllegalArgumentException refusal) {
            status = 400;
            lines.append(refusal.getMessage() + "\n");
        }
        reply(exchange, status, lines.toString());
    }

    private static String metrics(SharedSnapshot latest, StoreWriter writer) {
        try (Snapshot snapshot = latest.acquire()) {
            return "generation " + snapshot.generation() + "\nrecords " + snapshot.size() + "\nbytes "
                    + snapshot.fileBytes() + "\nfailed_merges "
                    + writer.mergeStats().failed() + "\n";
        }
    }

    private static void backUp(SharedSnapshot latest, Path backup) {
        try (Snapshot snapshot = latest.acquire()) {
            snapshot.copyTo(backup);
        } catch (IOException e) {
            System.err.println("the backup failed: " + e.getMessage());
        }
    }

    private static void reply(HttpExchange exchange, int status, String body) throws IOException {
        try (exchange) {
            exchange.getResponseHeaders().set("Content-Type", "text/plain; charset=utf-8");
            exchange.sendResponseHeaders(status, 0);
            exchange.getResponseBody().write(body.getBytes(UTF_8));
        }
    }
}
