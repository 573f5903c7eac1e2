package dev.algsig.engine.approximate;

import dev.algsig.engine.MeasuredSpans;
import dev.algsig.engine.Window;
import dev.algsig.kernel.ApproximatePattern;
import java.io.IOException;

/** Counts mismatches, for matches that start in {@code [from, to)}. The cursor drops those that cross a record's end. */
record MismatchCheck(Window window, long from, long to, Excerpts excerpts, MeasuredSpans spans) implements Check {
    @Override
    public void addMatches(ApproximateTerm term, long firstEnd, long lastEnd) throws IOException {
        ApproximatePattern pattern = term.pattern();
        long first = Math.max(from, firstEnd - pattern.length());
        long last = Math.min(to - 1, Math.min(lastEnd, window.limit()) - pattern.length());
        if (first > last) {
            return;
        }
        byte[] text = excerpts.read(first, last + pattern.length(), first, window.limit());
        for (long start = first; start <= last; start++) {
            int distance = pattern.mismatches(text, (int) (start - first));
            if (distance <= pattern.maxErrors()) {
                spans.add(start, start + pattern.length(), term.number(), distance);
            }
        }
    }
}
