package dev.algsig.ingest.search;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.algsig.cas.Batch;
import dev.algsig.ingest.format.Chunk;
import dev.algsig.match.BatchSearcher;
import dev.algsig.match.GrepExpression;
import dev.algsig.match.Query;
import dev.algsig.match.RecordKind;
import dev.algsig.match.Result;
import dev.algsig.query.Clause;
import dev.algsig.query.Leaf;
import dev.algsig.query.Literal;
import dev.algsig.query.Matching;
import dev.algsig.query.Strands;
import dev.algsig.store.Snapshot;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Warns when a target spells a pattern in another way, so that the search misses it. It finds that out by searching for
 * the other spellings, which works alike for every script, and for files and stores.
 */
final class SpellingWatch {
    /** The records of a store, or some of a file's. */
    private interface Records {
        boolean have(Query query) throws IOException;
    }

    /** Other spellings of some patterns, and what to say if one occurs. */
    private record Respelling(Query query, boolean ofBases, String warning) {}

    private static final int SAMPLE_SYMBOLS = 256;
    private static final String BASES = "ACGTUacgtu";
    private static final String DEGENERATE = "RYKMSWBDHVNrykmswbdhvn";

    private final Consumer<String> listener;
    private final List<Respelling> respellings = new ArrayList<>();
    private final Set<String> warned = ConcurrentHashMap.newKeySet();
    private final @Nullable Query withLineEnds;
    private final @Nullable Query degenerate;

    /** The patterns whose spelling may matter, and whether every leaf ignores case in text and in sequences. */
    private final Set<String> given = new LinkedHashSet<>();

    private boolean ignoresCaseInText = true;
    private boolean ignoresCaseInSequences = true;

    SpellingWatch(Clause query, Consumer<String> listener) {
        this.listener = listener;
        query.forEachLeaf(true, (leaf, _) -> add(leaf));
        respell(
                text -> Normalizer.normalize(text, Normalizer.Form.NFD),
                false,
                "it has accents as separate characters (NFD), which a pattern with composed letters does not match; give that spelling too, with -e");
        respell(
                text -> Normalizer.normalize(text, Normalizer.Form.NFC),
                false,
                "it has composed letters (NFC), which a pattern with accents as separate characters does not match; give that spelling too, with -e");
        respell(
                text -> isNucleotides(text) ? text.replace('T', 'U').replace('t', 'u') : text,
                true,
                "it has a pattern spelled as RNA, and T does not match U; give the pattern with U");
        respell(
                text -> isNucleotides(text) ? text.replace('U', 'T').replace('u', 't') : text,
                true,
                "it has a pattern spelled as DNA, and U does not match T; give the pattern with T");
        List<String> broken = given.stream().filter(SpellingWatch::hasLineEnd).toList();
        withLineEnds = broken.isEmpty() ? null : Query.of(broken);
        List<String> coded = given.stream()
                .filter(text -> isNucleotides(text) && count(text, DEGENERATE) > 0 && count(text, BASES) > 0)
                .toList();
        degenerate = coded.isEmpty() ? null : Query.of(coded);
    }

    private void add(Leaf leaf) {
        ignoresCaseInText &= leaf.ignoresCase(false);
        ignoresCaseInSequences &= leaf.ignoresCase(true);
        // IUPAC codes match every spelling of their bases.
        for (Literal pattern : leaf.matching().iupac() ? List.<Literal>of() : leaf.patterns()) {
            String text = new String(pattern.bytes(), UTF_8);
            if (pattern.isText()
                    && (text.length() < pattern.bytes().length || isNucleotides(text) || hasLineEnd(text))) {
                given.add(text);
            }
            if (leaf.matching().kind() == Matching.Kind.REGEX
                    && text.contains("\\")
                    && GrepExpression.of(text, false).asksForLineEnd()) {
                given.add("\n");
            }
            if (leaf.bothStrands()) {
                Strands.reverseComplements(pattern)
                        .forEach(complement -> given.add(new String(complement.bytes(), UTF_8)));
            }
        }
    }

    private void respell(UnaryOperator<String> spelling, boolean ofBases, String warning) {
        Query.Builder others = Query.builder().ignoreCase(ofBases ? ignoresCaseInSequences : ignoresCaseInText);
        for (String text : given) {
            String other = spelling.apply(text);
            if (!given.contains(other)) {
                others.pattern(other);
            }
        }
        Query respelled = others.build();
        if (respelled.size() > 0) {
            respellings.add(new Respelling(respelled, ofBases, warning));
        }
    }

    /** Checks a chunk of a file, on any thread. Returns what gives the warnings, or null if there are none. */
    @Nullable
    Runnable check(Chunk chunk) throws IOException {
        Chunk.Origin origin = chunk.origin();
        if (!concerns(origin.kind())) {
            return null;
        }
        Batch batch = chunk.batch();
        byte[] sample = batch.data()
                .asSlice(0, Math.min(SAMPLE_SYMBOLS, batch.data().byteSize()))
                .toArray(ValueLayout.JAVA_BYTE);
        List<String> warnings = warnings(
                origin,
                new String(sample, UTF_8),
                other -> BatchSearcher.of(other)
                                .find(batch, origin.kind())
                                .limit(1)
                                .count()
                        > 0);
        return warnings.isEmpty() ? null : () -> warnings.forEach(this::warn);
    }

    /** Checks a store. It may hold both kinds of record, and the first of each kind stands for the others. */
    void check(String name, Snapshot snapshot) throws IOException {
        for (RecordKind kind : RecordKind.values()) {
            if (!concerns(kind)) {
                continue;
            }
            for (Result first :
                    snapshot.find(Query.allOf(List.of())).kind(kind).limit(1).results()) {
                int symbolBits = first.symbolBits();
                byte[] sample = new byte[(int) Math.min(first.length(), SAMPLE_SYMBOLS) * symbolBits / Byte.SIZE];
                first.read(0, MemorySegment.ofArray(sample));
                boolean cutAtLineEnds =
                        kind == RecordKind.SEQUENCE || first.line().isPresent();
                warnings(
                                new Chunk.Origin(name, kind, cutAtLineEnds),
                                new String(sample, symbolBits == Byte.SIZE ? UTF_8 : UTF_16LE),
                                other ->
                                        snapshot.find(other).kind(kind).limit(1).count() > 0)
                        .forEach(this::warn);
            }
        }
    }

    /** Tells whether any warning could apply to records of a kind. For most searches none can. */
    private boolean concerns(RecordKind kind) {
        boolean ofBases = kind == RecordKind.SEQUENCE;
        for (Respelling other : respellings) {
            if (other.ofBases() == ofBases) {
                return true;
            }
        }
        return withLineEnds != null || (ofBases && degenerate != null);
    }

    /** Returns the warnings for some records, whose text starts with the sample. */
    private List<String> warnings(Chunk.Origin origin, String sample, Records records) throws IOException {
        List<String> warnings = new ArrayList<>();
        boolean ofBases = origin.kind() == RecordKind.SEQUENCE;
        for (Respelling other : respellings) {
            String warning = origin.file() + ": " + other.warning();
            if (other.ofBases() == ofBases && !warned.contains(warning) && records.have(other.query())) {
                warnings.add(warning);
            }
        }
        if (degenerate != null
                && ofBases
                && 4 * count(sample, BASES + "Nn") > 3L * sample.length()
                && !records.have(degenerate)) {
            warnings.add(
                    origin.file()
                            + ": a pattern has IUPAC codes, which match only the same letter and not the bases that they stand for; give --iupac");
        }
        if (withLineEnds != null && origin.cutAtLineEnds() && !records.have(withLineEnds)) {
            warnings.add(
                    "a pattern has a line end, which no line or sequence holds; to match across lines, read files with --format files");
        }
        return warnings;
    }

    private void warn(String warning) {
        if (warned.add(warning)) {
            listener.accept(warning);
        }
    }

    /** A lone CR is no mistake: it finds those that are data. */
    private static boolean hasLineEnd(String text) {
        return text.indexOf('\n') >= 0 || (text.length() > 1 && text.endsWith("\r"));
    }

    private static boolean isNucleotides(String text) {
        return count(text, BASES + DEGENERATE + "-.") == text.length();
    }

    private static long count(String text, String letters) {
        long count = 0;
        for (int i = 0; i < text.length(); i++) {
            count += letters.indexOf(text.charAt(i)) >= 0 ? 1 : 0;
        }
        return count;
    }
}
