package dev.algsig.ingest.feed;

import dev.algsig.engine.Checkpoint;
import dev.algsig.ingest.file.InputFile;
import dev.algsig.ingest.file.Walk;
import dev.algsig.ingest.format.Chunker;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/**
 * Reads a feed's files on several threads, and gives one consumer what they make, in the files' order.
 *
 * <p>The consumer walks the folders, and deals the files out in groups. Each group has a {@link Lane} and is read by one thread.
 * Warnings and failures travel in the lanes too, so they keep their place among the records. Groups are started in order, so the one
 * that the consumer waits for always has a thread. Readers block on full lanes and on pipes, so they do not use the common pool.
 */
public final class Pipeline<T> implements AutoCloseable {
    /** What becomes of the records. */
    public interface Stage<T> {
        /** Returns what makes a group's records into items of its lane. It runs on the reader's thread. */
        Chunker.Sink into(Lane<T> lane);

        /** Returns the item that stands for a store among the files. */
        T store(Path folder, boolean named);
    }

    /** Small files are grouped, because handing each to a thread by itself would cost more than reading it. */
    private static final int GROUP_BYTES = 2 << 20;

    private static final int GROUP_FILES = 256;
    private static final int LANES_PER_READER = 3;

    /** A reader with full lanes and the longest records that are held on the heap needs a little less than this. */
    private static final long HEAP_PER_READER = 96 << 20;

    private static final long MILLIS_BETWEEN_CHECKPOINTS = 10;

    private final Feed feed;
    private final Listener listener;
    private final Stage<T> stage;
    private final Checkpoint checkpoint;
    private final boolean takesTurns;
    private final int readers;
    private final Walk walk;
    private final Deque<Lane<T>> lanes = new ArrayDeque<>();
    private final List<InputFile> group = new ArrayList<>();
    private final Set<String> named = new HashSet<>();
    private final BinaryFiles binaries = new BinaryFiles();
    private long groupBytes;
    private @Nullable ExecutorService pool;
    private boolean hasPipes;
    private volatile boolean closed;

    public Pipeline(Feed feed, int threads, Checkpoint checkpoint, Stage<T> stage) {
        this.feed = feed;
        this.stage = stage;
        this.checkpoint = checkpoint;
        listener = feed.listener();
        for (InputFile root : feed.roots()) {
            if (!root.isInspected()) {
                named.add(root.name());
            }
        }
        takesTurns = threads == 1;
        readers = Math.clamp(Runtime.getRuntime().maxMemory() / HEAP_PER_READER, 1, threads);
        walk = new Walk(feed.roots(), feed.readers().selection(), new Dealer());
    }

    /** Returns the next item, or null at the end. */
    public @Nullable T next() throws IOException {
        while (true) {
            checkpoint.pass();
            if (lanes.size() < (takesTurns ? 1 : LANES_PER_READER * readers) && walk.hasNext()) {
                walk.step();
                if (!walk.hasNext()) {
                    startGroup(false);
                }
                continue;
            }
            Lane<T> lane = lanes.peekFirst();
            if (lane == null) {
                return null;
            }
            Lane.Event<T> event = lane.poll();
            if (event != null) {
                T item = event.deliver();
                if (item != null) {
                    return item;
                }
            } else if (lane.isFinished()) {
                lanes.removeFirst();
            } else {
                listener.idle();
                lane.awaitEvent(MILLIS_BETWEEN_CHECKPOINTS);
            }
        }
    }

    private void startGroup(boolean isPipe) {
        if (group.isEmpty()) {
            return;
        }
        if (pool == null) {
            pool = Executors.newFixedThreadPool(
                    readers,
                    Thread.ofPlatform().daemon().name("algsig-reader-", 1).factory());
        }
        Lane<T> lane = new Lane<>(takesTurns);
        lanes.addLast(lane);
        pool.execute(new GroupReader(List.copyOf(group), isPipe, lane));
        group.clear();
        groupBytes = 0;
    }

    private Lane.Event<T> warningEvent(String message) {
        return () -> {
            listener.warning(message);
            return null;
        };
    }

    private Lane.Event<T> failureEvent(IOException failure) {
        return () -> {
            // A reader that ran out of time fails too, and that is no fault of its file.
            checkpoint.pass();
            listener.failure(failure);
            return null;
        };
    }

    /** Stops the readers, and waits until they have closed their files. A read from a pipe may never return, so that is not awaited. */
    @Override
    public void close() {
        closed = true;
        lanes.clear();
        if (pool != null) {
            pool.shutdownNow();
            if (!hasPipes) {
                pool.close();
            }
        }
        binaries.report(listener::warning);
    }

    /** Puts what the walk finds into lanes. */
    private final class Dealer implements Walk.Visitor {
        @Override
        public void file(InputFile file) throws IOException {
            String objection = listener.objection(file);
            if (objection != null) {
                warning(objection);
                return;
            }
            boolean isPipe = !file.isRegular();
            if (isPipe) {
                hasPipes = true;
                startGroup(false);
            }
            groupBytes += file.size();
            group.add(file);
            if (isPipe || groupBytes >= GROUP_BYTES || group.size() == GROUP_FILES) {
                startGroup(isPipe);
            }
        }

        @Override
        public void store(Path folder, boolean named) {
            insert(() -> stage.store(folder, named));
        }

        @Override
        public void warning(String message) {
            insert(warningEvent(message));
        }

        @Override
        public void failure(IOException failure) {
            insert(failureEvent(failure));
        }

        private void insert(Lane.Event<T> event) {
            startGroup(false);
            Lane<T> lane = new Lane<>(false);
            lane.post(event);
            lane.end();
            lanes.addLast(lane);
        }
    }

    /** Reads a group of files into its lane. */
    private final class GroupReader implements Runnable, InputFile.Observer {
        private final List<InputFile> files;
        private final boolean isPipe;
        private final Lane<T> lane;
        private final Chunker.Sink sink;
        private final Chunker chunker;

        GroupReader(List<InputFile> files, boolean isPipe, Lane<T> lane) {
            this.files = files;
            this.isPipe = isPipe;
            this.lane = lane;
            sink = stage.into(lane);
            chunker = new Chunker(sink);
        }

        @Override
        public void run() {
            try {
                for (int i = 0; i < files.size() && !closed; i++) {
                    read(files.get(i));
                }
                flush();
            } catch (RuntimeException | Error e) {
                lane.post(() -> {
                    throw e;
                });
            } finally {
                lane.end();
            }
        }

        private void read(InputFile file) {
            try {
                if (isPipe) {
                    // What is read from a pipe is gone, and a search may end before it gets here.
                    lane.awaitTurn();
                }
                sink.read(file.observedBy(this), feed.readers(), chunker);
            } catch (IOException e) {
                flush();
                lane.post(failureEvent(e));
            }
        }

        private void flush() {
            try {
                sink.flush();
            } catch (IOException e) {
                lane.post(failureEvent(e));
            }
        }

        @Override
        public void warning(String message) {
            flush();
            lane.post(warningEvent(message));
        }

        /** A file that was asked for by name gets a warning of its own. Those in folders and archives share one, at the end. */
        @Override
        public void notText(String file, String message) {
            if (named.contains(file)) {
                warning(message);
            } else {
                lane.post(() -> {
                    binaries.add(file, message);
                    return null;
                });
            }
        }

        @Override
        public void progress(long bytes) {
            listener.progress(bytes);
        }

        @Override
        public void idle() throws IOException {
            chunker.idle();
        }
    }
}
