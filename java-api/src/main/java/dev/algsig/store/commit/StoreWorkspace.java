package dev.algsig.store.commit;

import dev.algsig.backend.Execution;
import dev.algsig.codec.Codec;
import dev.algsig.codec.InstalledCodec;
import dev.algsig.io.Disk;
import dev.algsig.io.Failures;
import dev.algsig.io.OutputFile;
import dev.algsig.io.Spool;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.match.RecordKind;
import dev.algsig.segment.write.SegmentSettings;
import dev.algsig.segment.write.SegmentWriter;
import dev.algsig.segment.write.Workspace;
import java.io.IOException;

/**
 * What one line of work needs to write a store's files: the folder, the settings and the kernels. The writer's changes have a
 * workspace, and so has each merge. Its files are safe from the sweep until it releases them.
 */
public final class StoreWorkspace implements Workspace {
    /** A segment with this many symbols takes no more records. */
    public static final long SEGMENT_SYMBOLS = 1L << 30;

    private final StoreDirectory directory;
    private final NewFiles files;
    private final Dispatcher dispatcher;
    private final long segmentSymbols;
    private final Disk disk;
    private final int threads;
    private volatile SegmentSettings settings;

    public StoreWorkspace(StoreDirectory directory, Manifest manifest, Execution execution, long segmentSymbols) {
        this.directory = directory;
        this.segmentSymbols = segmentSymbols;
        files = new NewFiles(manifest.nextFile());
        dispatcher = Dispatcher.of(execution.backend().toString());
        disk = directory.disk();
        threads = execution.threads();
        settings = manifest.settings();
    }

    /** Makes a workspace for other work on the same store. */
    StoreWorkspace(StoreWorkspace parent, Disk disk, int threads, SegmentSettings settings) {
        directory = parent.directory;
        segmentSymbols = parent.segmentSymbols;
        files = parent.files;
        dispatcher = parent.dispatcher;
        this.disk = disk;
        this.threads = threads;
        this.settings = settings;
    }

    StoreDirectory directory() {
        return directory;
    }

    NewFiles files() {
        return files;
    }

    @Override
    public SegmentSettings settings() {
        return settings;
    }

    @Override
    public Dispatcher dispatcher() {
        return dispatcher;
    }

    @Override
    public Failures failures() {
        return directory.failures();
    }

    @Override
    public int threads() {
        return threads;
    }

    @Override
    public long segmentSymbols() {
        return segmentSymbols;
    }

    /** Has all segments from now on written with other settings. */
    void changeSettings(SegmentSettings changed) {
        settings = changed;
    }

    SegmentWriter newSegment(RecordKind kind) throws IOException {
        Codec codec = settings.packed() ? InstalledCodec.require(directory.path(), failures()) : null;
        long number = files.takeNumber();
        return new SegmentWriter(
                this, kind, number, new OutputFile(disk, files.reserve(directory.segment(number), this)), codec);
    }

    @Override
    public Spool newSpool() {
        return new Spool(disk, () -> files.reserve(directory.temporary(files.takeNumber()), this));
    }

    /** Leaves this workspace's files to the sweep, which removes those that no commit names. */
    void releaseFiles() {
        files.releaseAll(this);
    }
}
