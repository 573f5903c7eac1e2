package dev.algsig.examples;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.algsig.backend.Execution;
import dev.algsig.match.Query;
import dev.algsig.store.Snapshot;
import dev.algsig.store.Store;
import dev.algsig.store.StoreWriter;
import dev.algsig.store.StoredRecord;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Stores the lines of a file, and answers {@code GET /?TEXT} with their matches until its input ends. */
public final class SearchServer {
    private static final int MAX_MATCHES = 100;

    private SearchServer() {}

    public static void main(String[] arguments) throws IOException {
        Path file = Path.of(arguments[0]);
        Path folder = Path.of(arguments[1]);
        if (!Store.exists(folder)) {
            load(file, folder);
        }
        // Requests keep the cores busy, so each search stays on its own thread.
        try (Store store = Store.open(folder, Execution.builder().threads(1).build());
                Snapshot snapshot = store.snapshot();
                ExecutorService threads = Executors.newVirtualThreadPerTaskExecutor()) {
            HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
            server.createContext("/", exchange -> answer(snapshot, exchange));
            server.setExecutor(threads);
            server.start();
            System.out.println("listening on port " + server.getAddress().getPort());
            System.in.transferTo(OutputStream.nullOutputStream());
            server.stop(1);
        }
    }

    private static void load(Path file, Path folder) throws IOException {
        List<String> lines = Files.readAllLines(file);
        try (Store store = Store.create(folder);
                StoreWriter writer = store.writer()) {
            for (int i = 0; i < lines.size(); i++) {
                writer.add(file.getFileName() + ":" + (i + 1), lines.get(i));
            }
            writer.commit();
        }
    }

    private static void answer(Snapshot snapshot, HttpExchange exchange) throws IOException {
        String text = Objects.requireNonNullElse(exchange.getRequestURI().getQuery(), "");
        List<String> lines = new ArrayList<>();
        int status = 200;
        try {
            snapshot.search(Query.of(text), match -> {
                StoredRecord record = snapshot.get(match.id()).orElseThrow();
                lines.add(record.name() + " at " + match.start() + ": " + record.text() + "\n");
                return lines.size() < MAX_MATCHES;
            });
        } catch (IllegalArgumentException refusal) {
            status = 400;
            lines.add(refusal.getMessage() + "\n");
        }
        try (exchange) {
            exchange.getResponseHeaders().set("Content-Type", "text/plain; charset=utf-8");
            exchange.sendResponseHeaders(status, 0);
            exchange.getResponseBody().write(String.join("", lines).getBytes(UTF_8));
        }
    }
}
