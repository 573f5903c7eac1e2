package dev.algsig.match.engine;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.algsig.match.set.Dictionary;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Compiles a query's patterns for an {@link AutomatonSweep}. */
final class QueryAutomata {
    private QueryAutomata() {}

    /** Returns one automaton, which folds ASCII or nothing. */
    static List<AutomatonSweep.Part> of(List<Needle> needles, int shift, boolean ignoreCase) {
        return List.of(part(needles, IntStream.range(0, needles.size()).toArray(), shift, ignoreCase));
    }

    /** Returns an automaton for folded text. Patterns that are not text could match half a letter, and get their own. */
    static List<AutomatonSweep.Part> folding(List<Needle> needles, int shift) {
        IntStream.Builder texts = IntStream.builder();
        IntStream.Builder others = IntStream.builder();
        List<byte[]> folded = new ArrayList<>();
        for (int pattern = 0; pattern < needles.size(); pattern++) {
            byte[] symbols = needles.get(pattern).plain();
            if (UnicodeCase.text(symbols, shift) == null) {
                others.add(pattern);
            } else {
                texts.add(pattern);
                folded.add(UnicodeCase.fold(MemorySegment.ofArray(symbols.clone()), shift, new Shrinkage())
                        .toArray(JAVA_BYTE));
            }
        }
        AutomatonSweep.Part text = new AutomatonSweep.Part(
                new Dictionary(folded, shift, true), texts.build().toArray(), true);
        return folded.size() == needles.size()
                ? List.of(text)
                : List.of(part(needles, others.build().toArray(), shift, true), text);
    }

    private static AutomatonSweep.Part part(List<Needle> needles, int[] patterns, int shift, boolean ignoreCase) {
        List<byte[]> symbols =
                Arrays.stream(patterns).mapToObj(i -> needles.get(i).plain()).toList();
        return new AutomatonSweep.Part(new Dictionary(symbols, shift, ignoreCase), patterns, false);
    }
}
