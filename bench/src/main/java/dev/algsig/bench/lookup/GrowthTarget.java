package dev.algsig.bench.lookup;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.algsig.backend.Backend;
import dev.algsig.backend.Execution;
import dev.algsig.bench.harness.Corpora;
import dev.algsig.bench.harness.EndSum;
import dev.algsig.bench.harness.Latencies;
import dev.algsig.bench.harness.Session;
import dev.algsig.bench.harness.Stores;
import dev.algsig.bench.harness.Target;
import dev.algsig.bench.harness.Turns;
import dev.algsig.bench.harness.WorkFolder;
import dev.algsig.match.Query;
import dev.algsig.store.Content;
import dev.algsig.store.Snapshot;
import dev.algsig.store.Store;
import dev.algsig.store.StoreSettings;
import dev.algsig.store.StoreWriter;
import java.io.BufferedReader;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * I5: ten times the data, in a JVM with a heap of 256 MiB. The copies of a corpus have their letters permuted, which
 * keeps its skew without repeating its patterns.
 */
public final class GrowthTarget implements Target {
    private static final int COPIES = 10;
    private static final int HEAP_MIB = 256;
    private static final int PATTERNS = 50_000;
    private static final List<String> BASES =
            List.of("ACGT", "CATG", "GTAC", "AGCT", "CTAG", "GATC", "TCGA", "ATCG", "CGTA", "TACG");

    @Override
    public String id() {
        return "I5";
    }

    @Override
    public void run(Session session) throws IOException {
        for (String corpus : Corpora.NAMES) {
            List<String> command = new ArrayList<>(
                    List.of(ProcessHandle.current().info().command().orElseThrow()));
            command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
            // The limit on direct memory follows the heap's, and the corpus itself is held there.
            command.addAll(List.of(
                    "-Xmx" + HEAP_MIB + "m",
                    "-XX:MaxDirectMemorySize=4g",
                    "-cp",
                    System.getProperty("java.class.path")));
            command.addAll(List.of(
                    GrowthTarget.class.getName(),
                    session.corpora().folder().toString(),
                    corpus,
                    Boolean.toString(session.isQuick())));
            Process process = new ProcessBuilder(command)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            double[] figures;
            try (BufferedReader output = process.inputReader()) {
                figures = output.lines().mapToDouble(Double::parseDouble).toArray();
            }
            if (process.onExit().join().exitValue() != 0) {
                throw new IllegalStateException("the run in a heap of " + HEAP_MIB + " MiB failed");
            }
            session.figure(corpus + "/1x/add", figures[0], "s");
            session.figure(corpus + "/10x/add", figures[1], "s");
            session.figure(corpus + "/1x/median", figures[2], "us");
            session.figure(corpus + "/3x/median", figures[3], "us");
            session.figure(corpus + "/10x/median", figures[4], "us");
            session.atMost(corpus + "/build", figures[1] / figures[0], 12);
            session.atMost(corpus + "/lookup", figures[4] / figures[2], 2);
            session.atMost(corpus + "/heap-MiB", figures[5], HEAP_MIB);
            if (!session.isQuick()) {
                new LookupCurves(session, corpus).byTextSize();
            }
        }
    }

    /**
     * Takes the corpora's folder, a corpus, and whether to be quick. Prints the seconds to add 1 and 10 copies, the median lookups in
     * 1, 3 and 10, and the heap's limit.
     */
    public static void main(String[] arguments) throws IOException {
        Corpora corpora = new Corpora(Path.of(arguments[0]));
        MemorySegment text = corpora.text(arguments[1]);
        MemorySegment all = Arena.ofAuto().allocate(COPIES * text.byteSize());
        for (int copy = 0; copy < COPIES; copy++) {
            permute(text, copy, arguments[1].equals("dna"), all.asSlice(copy * text.byteSize(), text.byteSize()));
        }
        Path folder = WorkFolder.path().resolve("growth");
        build(folder.resolve("3"), all, 3, false);
        List<Turns.Work> adds = List.of(
                () -> build(folder.resolve("1"), all, 1, false),
                () -> build(folder.resolve("whole"), all, COPIES, false));
        Arrays.stream(Turns.medians(Boolean.parseBoolean(arguments[2]), adds)).forEach(System.out::println);
        WorkFolder.delete(folder.resolve("whole"));
        build(folder.resolve("10"), all, COPIES, true);

        List<Latencies.Lookup> sides = new ArrayList<>();
        for (int copies : new int[] {1, 3, COPIES}) {
            Snapshot snapshot = Stores.open(folder.resolve("" + copies), Backend.AUTO, 1);
            List<byte[]> patterns =
                    RarePatterns.sample(all.asSlice(0, copies * text.byteSize()), snapshot, 32, PATTERNS);
            Latencies.Lookup lookup = i -> EndSum.of(snapshot, Query.of(patterns.get(i)));
            Latencies.measure(10, lookup)
                    .requireAgreement(Latencies.measure(
                            10,
                            i -> EndSum.of(
                                    snapshot,
                                    Query.builder()
                                            .pattern(patterns.get(i))
                                            .useIndex(false)
                                            .build())));
            sides.add(lookup);
        }
        Latencies.compare(PATTERNS, sides).forEach(latencies -> System.out.println(latencies.median()));
        System.out.println(Runtime.getRuntime().maxMemory() >> 20);
        WorkFolder.delete(folder);
    }

    private static void permute(MemorySegment text, int copy, boolean dna, MemorySegment output) {
        byte[] table = new byte[256];
        for (int b = 0; b < table.length; b++) {
            int letter = (b | 0x20) - 'a';
            int base = BASES.getFirst().indexOf(b);
            if (dna) {
                table[b] = (byte) (base < 0 ? b : BASES.get(copy).charAt(base));
            } else {
                table[b] = (byte) (letter < 0 || letter >= 26 ? b : b - letter + (letter + copy) % 26);
            }
        }
        for (long i = 0; i < text.byteSize(); i++) {
            output.set(JAVA_BYTE, i, table[text.get(JAVA_BYTE, i) & 0xFF]);
        }
    }

    /** Makes a new store of some copies, in one commit or in one each and a compaction, and returns the seconds that it took. */
    private static double build(Path folder, MemorySegment all, int copies, boolean piecemeal) throws IOException {
        long size = all.byteSize() / COPIES;
        WorkFolder.delete(Files.createDirectories(folder));
        long start = System.nanoTime();
        try (Store store = Store.create(
                        folder,
                        StoreSettings.defaults(),
                        Execution.builder().threads(1).build());
                StoreWriter writer = store.writer()) {
            for (int copy = 0; copy < copies; copy++) {
                writer.add("copy", Content.of(all.asSlice(copy * size, size)));
                if (piecemeal) {
                    writer.commit();
                }
            }
            writer.compact();
        }
        return (System.nanoTime() - start) / 1e9;
    }
}
