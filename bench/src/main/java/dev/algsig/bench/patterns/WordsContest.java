package dev.algsig.bench.patterns;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.hankcs.algorithm.AhoCorasickDoubleArrayTrie;
import dev.algsig.backend.Backend;
import dev.algsig.bench.harness.Contest;
import dev.algsig.bench.harness.Corpora;
import dev.algsig.bench.harness.EndSum;
import dev.algsig.bench.harness.Stores;
import dev.algsig.bench.peer.Hyperscan;
import dev.algsig.match.ByteMatcher;
import dev.algsig.match.MatchKind;
import dev.algsig.match.Query;
import dev.algsig.store.IndexKind;
import dev.algsig.store.Snapshot;
import dev.algsig.store.StoreSettings;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;

/** Finds every occurrence of a seeded sample of a word list in English. Its argument is the number of words. */
public final class WordsContest implements Contest {

    private final Corpora corpora;
    private final MemorySegment text;
    private final List<byte[]> words;
    private long ends;

    public WordsContest(Corpora corpora, List<String> arguments) throws IOException {
        this.corpora = corpora;
        text = corpora.text("english");
        List<String> all = wordList(corpora);
        List<String> shuffled = new ArrayList<>(all);
        Collections.shuffle(shuffled, new Random(1));
        Set<String> chosen = Set.copyOf(shuffled.subList(0, Integer.parseInt(arguments.getFirst())));
        words = all.stream()
                .filter(chosen::contains)
                .map(word -> word.getBytes(ISO_8859_1))
                .toList();
    }

    /** Returns the distinct words, with a char for each byte so that all sides see the same symbols. */
    static List<String> wordList(Corpora corpora) throws IOException {
        return Files.readAllLines(corpora.folder().resolve("words.txt"), ISO_8859_1).stream()
                .filter(word -> !word.isEmpty())
                .distinct()
                .toList();
    }

    @Override
    public Side side(String name) throws IOException {
        return switch (name) {
            case "hankcs" -> doubleArrayTrie();
            case "hyperscan" -> {
                Hyperscan hyperscan = new Hyperscan(words);
                yield () -> hyperscan.scan(text);
            }
            case "store" -> store();
            default -> matcher(ByteMatcher.of(words, MatchKind.OVERLAPPING, Backend.named(name)));
        };
    }

    private Side matcher(ByteMatcher matcher) {
        return () -> {
            ends = 0;
            matcher.search(text, (_, end, _) -> {
                ends += end;
                return true;
            });
            return ends;
        };
    }

    private Side doubleArrayTrie() {
        Map<String, String> keys = new TreeMap<>();
        words.forEach(word -> keys.put(new String(word, ISO_8859_1), ""));
        AhoCorasickDoubleArrayTrie<String> trie = new AhoCorasickDoubleArrayTrie<>();
        trie.build(keys);
        char[] chars = new String(text.toArray(JAVA_BYTE), ISO_8859_1).toCharArray();
        AhoCorasickDoubleArrayTrie.IHit<String> hit = (_, end, _) -> ends += end;
        return () -> {
            ends = 0;
            trie.parseText(chars, hit);
            return ends;
        };
    }

    private Side store() throws IOException {
        Path folder = Stores.of(
                corpora,
                "english",
                StoreSettings.builder().index(IndexKind.NONE).build());
        Snapshot snapshot = Stores.open(folder, Backend.AUTO, 1);
        Query.Builder builder = Query.builder();
        words.forEach(builder::pattern);
        Query query = builder.build();
        return () -> EndSum.of(snapshot, query);
    }
}
