package dev.algsig.store;

import dev.algsig.backend.Execution;
import dev.algsig.io.Spool;
import dev.algsig.kernel.Dispatcher;

/** What a writer's parts share: the folder, the settings, the kernels, and the numbers for new files. */
final class Workspace {
    /** A segment of so many symbols takes no more records. */
    static final long SEGMENT_SYMBOLS = 1L << 30;

    private final StoreDirectory directory;
    private final StoreSettings settings;
    private final Dispatcher dispatcher;
    private final int threads;
    private final long segmentSymbols;
    private long nextFile;

    Workspace(StoreDirectory directory, Manifest manifest, Execution execution, long segmentSymbols) {
        this.directory = directory;
        this.segmentSymbols = segmentSymbols;
        settings = manifest.settings();
        nextFile = manifest.nextFile();
        dispatcher = Dispatcher.of(execution.backend().toString());
        threads = execution.threads();
    }

    StoreDirectory directory() {
        return directory;
    }

    StoreSettings settings() {
        return settings;
    }

    Dispatcher dispatcher() {
        return dispatcher;
    }

    int threads() {
        return threads;
    }

    long segmentSymbols() {
        return segmentSymbols;
    }

    long nextFile() {
        return nextFile;
    }

    long newFileNumber() {
        return nextFile++;
    }

    Spool newSpool() {
        return new Spool(directory.disk(), () -> directory.temporary(newFileNumber()));
    }
}
