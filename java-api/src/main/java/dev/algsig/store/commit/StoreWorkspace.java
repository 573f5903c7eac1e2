package dev.algsig.store.commit;

import dev.algsig.backend.Execution;
import dev.algsig.codec.Codec;
import dev.algsig.codec.InstalledCodec;
import dev.algsig.io.OutputFile;
import dev.algsig.io.Spool;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.match.RecordKind;
import dev.algsig.segment.write.SegmentWriter;
import dev.algsig.segment.write.Workspace;
import dev.algsig.store.Layout;
import dev.algsig.store.StoreSettings;
import java.io.IOException;

/** What a writer's parts share: the folder, the settings, the kernels, and the numbers for new files. */
public final class StoreWorkspace implements Workspace {
    /** A segment with this many symbols takes no more records. */
    public static final long SEGMENT_SYMBOLS = 1L << 30;

    private final StoreDirectory directory;
    private StoreSettings settings;
    private final Dispatcher dispatcher;
    private final int threads;
    private final long segmentSymbols;
    private long nextFile;

    public StoreWorkspace(StoreDirectory directory, Manifest manifest, Execution execution, long segmentSymbols) {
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

    @Override
    public StoreSettings settings() {
        return settings;
    }

    @Override
    public Dispatcher dispatcher() {
        return dispatcher;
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
    void changeSettings(StoreSettings changed) {
        settings = changed;
    }

    SegmentWriter newSegment(RecordKind kind) throws IOException {
        Codec codec = settings.layout() == Layout.PACKED ? InstalledCodec.require(directory.path()) : null;
        long number = newFileNumber();
        return new SegmentWriter(
                this, kind, number, new OutputFile(directory.disk(), directory.segment(number)), codec);
    }

    long nextFile() {
        return nextFile;
    }

    long newFileNumber() {
        return nextFile++;
    }

    @Override
    public Spool newSpool() {
        return new Spool(directory.disk(), () -> directory.temporary(newFileNumber()));
    }
}
