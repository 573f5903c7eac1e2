package dev.algsig.run;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Several targets as one. They are searched in turn, from the last if the order is descending, and each has ids of its own. */
public final class Chain implements Target {
    /** Keeping each target open takes some of the stack. */
    private static final int MAX_TARGETS = 1000;

    private final List<Target> targets;

    public Chain(List<Target> targets) {
        if (targets.size() > MAX_TARGETS) {
            throw new IllegalArgumentException("a search takes at most 1,000 targets, not " + targets.size());
        }
        this.targets = List.copyOf(targets);
    }

    private static Request forTarget(Request request, int index) {
        return request.with(new Request.Labels(index, request.labels().files()));
    }

    @Override
    public Cursor open(Request request, Collector collector) {
        return new Cursor() {
            private int index = request.order().descending() ? targets.size() - 1 : 0;
            private @Nullable Cursor current;

            // Context may be due after the last selection of a target, so a search with context closes none early.
            private final Deque<Cursor> open = new ArrayDeque<>();

            @Override
            public @Nullable Selection next() throws IOException {
                for (;
                        index >= 0 && index < targets.size();
                        index += request.order().step()) {
                    if (current == null) {
                        current = targets.get(index).open(forTarget(request, index), collector);
                        open.add(current);
                    }
                    Selection next = current.next();
                    if (next != null) {
                        return next;
                    }
                    current = null;
                    if (request.order().context() == null) {
                        close();
                    }
                }
                return null;
            }

            @Override
            public void close() throws IOException {
                current = null;
                try (Cursor first = open.poll()) {
                    if (first != null) {
                        close();
                    }
                }
            }
        };
    }

    @Override
    public List<String> explain(Request request, Collector collector) throws IOException {
        List<String> lines = new ArrayList<>();
        for (int index = 0; index < targets.size(); index++) {
            for (String line : targets.get(index).explain(forTarget(request, index), collector)) {
                lines.add("target " + index + ": " + line);
            }
        }
        return lines;
    }

    @Override
    public <T> T whileOpen(Work<T> work) throws IOException {
        return whileOpen(0, work);
    }

    private <T> T whileOpen(int index, Work<T> work) throws IOException {
        return index == targets.size() ? work.run() : targets.get(index).whileOpen(() -> whileOpen(index + 1, work));
    }
}
