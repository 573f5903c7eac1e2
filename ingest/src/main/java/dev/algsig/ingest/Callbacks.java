package dev.algsig.ingest;

import dev.algsig.ingest.feed.Listener;
import dev.algsig.ingest.file.InputFile;
import dev.algsig.store.StoreWriter;
import java.io.Flushable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Passes what a feed meets to the callbacks of an {@link Input.Builder}.
 *
 * @param store the folder of the store that is being written, if one is
 */
record Callbacks(
        Consumer<String> onWarning,
        @Nullable Consumer<IOException> onFailure,
        LongConsumer onProgress,
        Input.CommitHook hook,
        BooleanSupplier stop,
        @Nullable Output output,
        @Nullable Path store)
        implements Listener {
    /**
     * Where a search's results go.
     *
     * @param key that of the regular file that they are written to, if there is one
     */
    record Output(Flushable stream, @Nullable Object key) {}

    Callbacks writingTo(Path folder) {
        return new Callbacks(onWarning, onFailure, onProgress, hook, stop, output, folder);
    }

    @Override
    public void warning(String message) {
        onWarning.accept(message);
    }

    @Override
    public void failure(IOException failure) throws IOException {
        if (onFailure == null) {
            throw failure;
        }
        onFailure.accept(failure);
    }

    @Override
    public void progress(long bytes) {
        onProgress.accept(bytes);
    }

    /** The store that is being written may lie in a folder that is added. */
    @Override
    public boolean store(Path folder, boolean named) throws IOException {
        return (!named && store != null && Files.isSameFile(folder, store)) || Listener.super.store(folder, named);
    }

    /** Reading the file that the output goes to might never end. */
    @Override
    public @Nullable String objection(InputFile file) throws IOException {
        Object key = output == null ? null : output.key();
        return key != null && key.equals(file.key())
                ? file.name() + ": the output goes to this file, so it is not searched"
                : null;
    }

    @Override
    public void idle() throws IOException {
        if (output != null) {
            output.stream().flush();
        }
    }

    @Override
    public void beforeCommit(StoreWriter writer) throws IOException {
        hook.run(writer);
    }

    @Override
    public boolean isStopped() {
        return stop.getAsBoolean();
    }
}
