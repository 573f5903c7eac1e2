package dev.algsig.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A target whose sources are all at hand. Their records are merged by id. */
public class Sources implements Target {
    private final List<? extends Source> sources;

    public Sources(List<? extends Source> sources) {
        this.sources = sources;
    }

    @Override
    public Cursor open(Request request) throws IOException {
        List<RecordCursor> cursors = new ArrayList<>(sources.size());
        for (int i = 0; i < sources.size(); i++) {
            cursors.add(new RecordCursor(sources.get(i), request));
        }
        IdMerge<RecordCursor> merge = new IdMerge<>(cursors, request.options().newestFirst());
        return new Cursor() {
            @Override
            public @Nullable RecordCursor next() throws IOException {
                return merge.next();
            }

            @Override
            public @Nullable SourceRecord record(long id) throws IOException {
                for (Source source : sources) {
                    int ordinal = source.ordinalOf(id);
                    if (ordinal >= 0) {
                        return source.record(ordinal);
                    }
                }
                return null;
            }

            @Override
            public void close() {
                cursors.forEach(RecordCursor::close);
            }
        };
    }

    @Override
    public List<String> explain(Request request) throws IOException {
        List<String> lines = new ArrayList<>();
        for (Source source : sources) {
            int first = request.options().firstRecord(source);
            int end = request.options().endRecord(source);
            List<String> reasons = new ArrayList<>();
            if (first < end) {
                var _ = new Plan(source, request, first, end, reasons);
            } else {
                reasons.add("skipped, as none of its records is in range");
            }
            reasons.forEach(reason -> lines.add(source.label() + ": " + reason));
        }
        return lines;
    }
}
