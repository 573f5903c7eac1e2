package dev.algsig.cli.search;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.algsig.cli.output.Console;
import dev.algsig.match.Query;
import dev.algsig.match.RecordKind;
import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Warns when a target spells a pattern in another way, so that the search misses it. It finds that out by searching for
 * the other spellings, which works alike for every script, and for files and stores.
 */
final class SpellingWatch {
    /** The records of a store, or some of a file's. */
    interface Target {
        boolean has(Query query) throws IOException;
    }

    /** Other spellings of some patterns, and what to say if one occurs. */
    private record Respelling(Query query, boolean ofBases, String warning) {}

    private static final String BASES = "ACGTUacgtu";
    private static final String DEGENERATE = "RYKMSWBDHVNrykmswbdhvn";

    private final Console console;
    private final List<Respelling> respellings = new ArrayList<>();
    private final Set<String> warned = new HashSet<>();
    private final @Nullable Query withLineEnds;
    private final @Nullable Query degenerate;

    SpellingWatch(Query query, Console console) {
        this.console = console;
        Set<String> given = new LinkedHashSet<>();
        for (int index = 0; index < query.size(); index++) {
            byte[] bytes = query.pattern(index, Byte.SIZE);
            String text = new String(bytes, UTF_8);
            if (Patterns.isText(bytes) && (text.length() < bytes.length || isNucleotides(text) || hasLineEnd(text))) {
                given.add(text);
            }
        }
        respell(
                given,
                query,
                text -> Normalizer.normalize(text, Normalizer.Form.NFD),
                false,
                "it has accents as separate characters (NFD), which a pattern with composed letters does not match; give that spelling too, with -e");
        respell(
                given,
                query,
                text -> Normalizer.normalize(text, Normalizer.Form.NFC),
                false,
                "it has composed letters (NFC), which a pattern with accents as separate characters does not match; give that spelling too, with -e");
        respell(
                given,
                query,
                text -> isNucleotides(text) ? text.replace('T', 'U').replace('t', 'u') : text,
                true,
                "it has a pattern spelled as RNA, and T does not match U; give the pattern with U");
        respell(
                given,
                query,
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

    private void respell(
            Set<String> given, Query query, UnaryOperator<String> spelling, boolean ofBases, String warning) {
        Query.Builder others =
                Query.builder().ignoreCase(query.ignoresCase(ofBases ? RecordKind.SEQUENCE : RecordKind.TEXT));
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

    /**
     * Checks a target, and gives each warning once for its name.
     *
     * @param sample the start of the target's first record
     * @param cutAtLineEnds whether the records seem to have been cut at line ends
     */
    void check(String name, RecordKind kind, String sample, boolean cutAtLineEnds, Target target) throws IOException {
        for (Respelling other : respellings) {
            String warning = name + ": " + other.warning();
            if (other.ofBases() == (kind == RecordKind.SEQUENCE)
                    && !warned.contains(warning)
                    && target.has(other.query())) {
                warn(warning);
            }
        }
        if (degenerate != null
                && kind == RecordKind.SEQUENCE
                && 4 * count(sample, BASES + "Nn") > 3L * sample.length()
                && !target.has(degenerate)) {
            warn(
                    name
                            + ": a pattern has IUPAC codes, which match only the same letter and not the bases that they stand for; give each spelling with -e");
        }
        if (withLineEnds != null && cutAtLineEnds && !target.has(withLineEnds)) {
            warn(
                    "a pattern has a line end, which no line or sequence holds; to match across lines, read files with --format files");
        }
    }

    private void warn(String warning) {
        if (warned.add(warning)) {
            console.warn(warning);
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
