package dev.algsig.run.collect;

import dev.algsig.run.Collector;
import dev.algsig.run.Request;
import dev.algsig.run.Selection;
import dev.algsig.source.FileRun;
import java.io.IOException;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Finds the files that have a selected record. Once a file has one, the rest of it is skipped. */
public final class FileList implements Collector {
    /** Takes a file, and returns whether the search should go on. */
    public interface Handler {
        boolean accept(String file) throws IOException;
    }

    private final Set<String> found = ConcurrentHashMap.newKeySet();
    private final Request request;
    private final Handler handler;
    private final @Nullable Consumer<String> listener;

    /** Passes each file that is found to the handler, up to the limit, and each one that is searched to the listener. */
    public FileList(Request request, Handler handler, @Nullable Consumer<String> listener) {
        this.request = request;
        this.handler = handler;
        this.listener = listener;
    }

    @Override
    public Need need() {
        return Need.COLUMNS;
    }

    @Override
    public boolean isOrdered() {
        return true;
    }

    @Override
    public Part collect(Selection selection) {
        return () -> {
            for (int ordinal = selection.start(); ordinal >= 0; ) {
                FileRun run = selection.scope().fileRun(selection.source(), ordinal);
                if (found.add(run.file())
                        && (!handler.accept(run.file())
                                || ++request.counters().records
                                        == request.order().limit())) {
                    return false;
                }
                ordinal = selection.from(request.order().descending() ? run.first() - 1 : run.end());
            }
            return true;
        };
    }

    @Override
    public boolean skipsFiles() {
        return true;
    }

    @Override
    public boolean isDoneWith(String file) {
        return found.contains(file);
    }

    @Override
    public @Nullable Consumer<String> fileListener() {
        return listener;
    }
}
