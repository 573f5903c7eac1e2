package dev.algsig.ingest.feed;

import dev.algsig.backend.Execution;
import dev.algsig.engine.Checkpoint;
import dev.algsig.ingest.file.InputFile;
import dev.algsig.ingest.file.Walk;
import dev.algsig.ingest.format.Readers;
import dev.algsig.ingest.ledger.Ledger;
import dev.algsig.store.StoreWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * Files, the way to read them, and who hears of problems. The public {@code Input} is a front for this.
 */
public record Feed(List<InputFile> roots, Readers readers, Listener listener, Execution execution) {
    /**
     * How to update.
     *
     * @param mirrors whether to remove the records that the files no longer have
     * @param hasOptions whether the readers apply even if all their settings are the defaults, in place of those that the store remembers
     */
    public record Mode(boolean mirrors, boolean hasOptions) {}

    public interface FileHandler {
        void accept(InputFile file) throws IOException;
    }

    public interface StoreHandler {
        void accept(Path folder, boolean named) throws IOException;
    }

    /** Adds every record, in order, and returns how many there were. */
    public long addTo(StoreWriter writer) throws IOException {
        return new Addition(this, writer, Ledger.of(writer)).run(Loader::checkInterrupt);
    }

    /** Adds the records that the store lacks, and returns how many. */
    public long update(StoreWriter writer, Mode mode) throws IOException {
        return Update.once(this, writer, mode);
    }

    /** Updates and commits until the streams end. It throws an {@link java.io.InterruptedIOException} if it is stopped before. */
    public void follow(StoreWriter writer, Mode mode) throws IOException {
        new Follower(this, writer, mode).run();
    }

    /** Returns the same feed with other files. */
    Feed of(List<InputFile> files) {
        return new Feed(files, readers, listener, execution);
    }

    /** Passes on the files in order, without opening them. All else that the walk meets goes to the listener. */
    void walk(FileHandler files, Checkpoint checkpoint) throws IOException {
        walk(files, listener::store, checkpoint);
    }

    /** Does the same, and passes on the stores too. */
    public void walk(FileHandler files, StoreHandler stores, Checkpoint checkpoint) throws IOException {
        Walk walk = new Walk(roots, readers.selection(), new Walk.Visitor() {
            @Override
            public void file(InputFile file) throws IOException {
                files.accept(file);
            }

            @Override
            public void store(Path folder, boolean named) throws IOException {
                stores.accept(folder, named);
            }

            @Override
            public void warning(String message) {
                listener.warning(message);
            }

            @Override
            public void failure(IOException failure) throws IOException {
                listener.failure(failure);
            }
        });
        while (walk.hasNext()) {
            checkpoint.pass();
            walk.step();
        }
    }
}
