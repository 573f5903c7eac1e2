package dev.algsig.bench.scan;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.algsig.backend.Backend;
import dev.algsig.bench.harness.Contest;
import dev.algsig.bench.harness.Corpora;
import dev.algsig.bench.harness.EndSum;
import dev.algsig.bench.harness.Stores;
import dev.algsig.bench.peer.BoyerMoore;
import dev.algsig.bench.peer.Hyperscan;
import dev.algsig.bench.peer.IndexOf;
import dev.algsig.bench.peer.NativePeers;
import dev.algsig.cas.Batch;
import dev.algsig.match.BatchSearcher;
import dev.algsig.match.Query;
import dev.algsig.match.RecordKind;
import dev.algsig.store.IndexKind;
import dev.algsig.store.Snapshot;
import dev.algsig.store.StoreSettings;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Function;

/**
 * All matches of a few patterns in a corpus, one pattern at a time. Arguments: the corpus and the patterns' length.
 *
 * <p>A backend's side searches a store without an index, and plans each query within the time. {@code plain}
 * starts from the plain text. The peers search plain text in memory, with their patterns compiled beforehand. {@code read}
 * only reads the text, once for each pattern.
 */
public final class ScanContest implements Contest {
    static final int PATTERNS = 8;
    static final StoreSettings NO_INDEX =
            StoreSettings.builder().index(IndexKind.NONE).build();

    private final Corpora corpora;
    private final String corpus;
    private final MemorySegment text;
    private final List<byte[]> patterns;

    public ScanContest(Corpora corpora, List<String> arguments) throws IOException {
        this.corpora = corpora;
        corpus = arguments.get(0);
        text = corpora.text(corpus);
        patterns = Corpora.patterns(text, Integer.parseInt(arguments.get(1)), PATTERNS);
    }

    @Override
    public Side side(String name) throws IOException {
        return switch (name) {
            case "indexOf" -> {
                IndexOf peer = new IndexOf(text.toArray(JAVA_BYTE), patterns.getFirst().length);
                yield each(pattern -> new String(pattern, ISO_8859_1), peer::search);
            }
            case "read" ->
                new Side() {
                    @Override
                    public long run() throws IOException {
                        return each(pattern -> pattern, _ -> NativePeers.read(text))
                                .run();
                    }

                    @Override
                    public OptionalLong answer() {
                        return OptionalLong.empty();
                    }
                };
            case "boyer-moore" -> {
                byte[] array = text.toArray(JAVA_BYTE);
                yield each(BoyerMoore::new, matcher -> matcher.search(array));
            }
            case "hyperscan" -> each(pattern -> new Hyperscan(List.of(pattern)), matcher -> matcher.scan(text));
            case "memmem" -> each(pattern -> pattern, pattern -> NativePeers.memmem(text, pattern));
            case "plain" ->
                each(Query::of, query -> {
                    EndSum ends = new EndSum();
                    BatchSearcher.of(query).search(Batch.of(text, 0, text.byteSize()), RecordKind.TEXT, ends);
                    return ends.sum();
                });
            default -> {
                Snapshot snapshot = Stores.open(Stores.of(corpora, corpus, NO_INDEX), Backend.named(name), 1);
                yield each(Query::of, query -> EndSum.of(snapshot, query));
            }
        };
    }

    private interface Search<T> {
        long run(T prepared) throws IOException;
    }

    private <T> Side each(Function<byte[], T> prepare, Search<T> search) {
        List<T> prepared = patterns.stream().map(prepare).toList();
        return () -> {
            long ends = 0;
            for (T pattern : prepared) {
                ends += search.run(pattern);
            }
            return ends;
        };
    }
}
