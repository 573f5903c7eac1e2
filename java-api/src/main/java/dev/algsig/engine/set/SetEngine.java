package dev.algsig.engine.set;

import dev.algsig.engine.Counters;
import dev.algsig.engine.Engine;
import dev.algsig.engine.SpanCursor;
import dev.algsig.engine.Spans;
import dev.algsig.engine.Technique;
import dev.algsig.engine.Text;
import dev.algsig.engine.Window;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.kernel.Scratch;
import dev.algsig.text.Shrinkage;
import dev.algsig.text.UnicodeCase;
import java.io.IOException;
import java.lang.foreign.MemorySegment;

/** Finds all the terms of a set in one pass over plain text, with an automaton. Its cost hardly depends on their number. */
public final class SetEngine implements Engine {
    private static final int WINDOW_BYTES = 192 << 10;

    private final Dictionary dictionary;
    private final int[] terms;
    private final boolean foldsUnicode;
    private final Dispatcher dispatcher;
    private final int longest;

    /**
     * Prepares to run an automaton.
     *
     * @param terms the term for each of the dictionary's patterns; they ascend
     * @param foldsUnicode whether the patterns have been through {@link UnicodeCase#fold}, so that the text must too
     */
    public SetEngine(Dictionary dictionary, int[] terms, boolean foldsUnicode, Dispatcher dispatcher) {
        this.dictionary = dictionary;
        this.terms = terms;
        this.foldsUnicode = foldsUnicode;
        this.dispatcher = dispatcher;
        // Folding shrinks a character to no less than two thirds.
        longest = foldsUnicode ? 3 * (dictionary.overlap() + 1) / 2 + 1 : dictionary.overlap() + 1;
    }

    @Override
    public int windowSymbols() {
        return WINDOW_BYTES >> dictionary.shift;
    }

    @Override
    public SpanCursor find(Window window, Counters counters) throws IOException {
        Text text = window.text();
        long reach = window.reach(longest);
        MemorySegment plain = foldsUnicode ? null : text.plain(window.from(), reach);
        if (plain != null) {
            return find(plain, window, counters);
        }
        long bytes = (reach - window.from()) << dictionary.shift;
        try (Scratch scratch = Scratch.borrow(bytes)) {
            text.read(window.from(), scratch.slice(0, bytes), dispatcher);
            return find(scratch.slice(0, bytes), window, counters);
        }
    }

    private SpanCursor find(MemorySegment plain, Window window, Counters counters) {
        long positions = window.to() - window.from();
        Shrinkage shrinkage = new Shrinkage();
        MemorySegment text = foldsUnicode ? UnicodeCase.fold(plain, dictionary.shift, shrinkage) : plain;
        Spans leaders = new Spans();
        LeaderScan scan = new LeaderScan(dictionary, (origin, offsets, found, count) -> {
            for (int i = 0; i < count && shrinkage.original(origin + offsets[i]) < positions; i++) {
                leaders.add(origin + offsets[i], found[i]);
            }
            return true;
        });
        scan.scan(text, Math.min(positions, text.byteSize() >> dictionary.shift), dispatcher);
        counters.scanned(Technique.LINEAR, scan.backend(), positions, Math.max(0, positions - 1));
        counters.automaton = true;
        counters.candidates += scan.candidates();
        return new LeaderCursor(dictionary, terms, leaders, window.from(), shrinkage);
    }
}
