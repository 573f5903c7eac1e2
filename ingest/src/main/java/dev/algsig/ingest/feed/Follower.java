package dev.algsig.ingest.feed;

import static java.util.Objects.requireNonNull;

import dev.algsig.ingest.file.InputException;
import dev.algsig.ingest.file.InputFile;
import dev.algsig.ingest.ledger.Survey;
import dev.algsig.store.StoreWriter;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;

/**
 * Updates a store and commits about once a second. Streams are read all the while, and their records go into the same commits. It ends
 * when they do or, if there are none, only when it is told to. A file that cannot be read gets a warning, and is tried again.
 */
final class Follower implements Survey.Caller {
    private static final long ROUND_NANOS = 1_000_000_000;
    private static final long PAUSE_NANOS = 50_000_000;

    /** A possible copy waits until it has been the same for this many rounds, and for at most {@link #MAX_WAITING_ROUNDS}. */
    private static final int QUIET_ROUNDS = 5;

    private static final int MAX_WAITING_ROUNDS = 300;

    /** Rotation makes files fail for a moment. Only after this many failures does a file get a warning, and fewer tries. */
    private static final int PASSING_FAILURES = 3;

    private static final int ROUNDS_BETWEEN_TRIES = 30;
    private static final int MAX_REMEMBERED = 10_000;

    private record Copy(long firstRound, long size, long quietSince) {}

    private record Trouble(int failures, long lastRound) {}

    private final Feed feed;
    private final StoreWriter writer;
    private final Update update;
    private final Map<String, Copy> copies = new HashMap<>();
    private final Map<String, Trouble> troubles = new HashMap<>();
    private final Set<String> warned = new HashSet<>();
    private long round;
    private long nextRoundNanos;

    Follower(Feed feed, StoreWriter writer, Feed.Mode mode) throws IOException {
        this.feed = feed;
        this.writer = writer;
        update =
                new Update(new Feed(feed.roots(), feed.readers(), new Patient(), feed.execution()), writer, mode, this);
    }

    void run() throws IOException {
        try {
            follow();
        } finally {
            update.warnOfLostLogs(0);
        }
    }

    private void follow() throws IOException {
        List<InputFile> streams = runRound();
        if (!streams.isEmpty()) {
            try {
                new Addition(feed.of(streams), writer, null).run(() -> {
                    try {
                        tick();
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                });
            } catch (UncheckedIOException e) {
                throw requireNonNull(e.getCause());
            } catch (InputException e) {
                // What has come from a pipe cannot be read again.
                commit();
                throw e;
            }
            runRound();
            return;
        }
        while (true) {
            LockSupport.parkNanos(PAUSE_NANOS);
            tick();
        }
    }

    private void tick() throws IOException {
        boolean interrupted = Thread.interrupted();
        boolean ends = interrupted || feed.listener().isStopped();
        if (ends || System.nanoTime() - nextRoundNanos >= 0) {
            try {
                // The streams' records are committed first, because a round that is cut short is discarded.
                writer.commit();
            } finally {
                if (interrupted) {
                    Thread.currentThread().interrupt();
                }
            }
            runRound();
        }
    }

    private List<InputFile> runRound() throws IOException {
        checkStop();
        nextRoundNanos = System.nanoTime() + ROUND_NANOS;
        List<InputFile> streams = new ArrayList<>();
        update.run(streams, this::checkStop);
        commit();
        update.warnOfLostLogs(PASSING_FAILURES);
        round++;
        copies.values().removeIf(copy -> round - copy.quietSince() > QUIET_ROUNDS);
        troubles.values()
                .removeIf(trouble -> round - trouble.lastRound()
                        > (trouble.failures() < PASSING_FAILURES ? 1 : ROUNDS_BETWEEN_TRIES));
        return streams;
    }

    private void commit() throws IOException {
        feed.listener().beforeCommit(writer);
        writer.commit();
    }

    private void checkStop() throws InterruptedIOException {
        Loader.checkInterrupt();
        if (feed.listener().isStopped()) {
            throw new InterruptedIOException("following was stopped");
        }
    }

    @Override
    public void failure(InputFile file, IOException failure) throws IOException {
        checkStop();
        Trouble before = troubles.get(file.location());
        int failures = before == null ? 1 : before.failures() + 1;
        troubles.put(file.location(), new Trouble(failures, round));
        if (failures == PASSING_FAILURES) {
            feed.listener().setback(failure);
        }
    }

    @Override
    public boolean isDue(InputFile file) {
        Trouble trouble = troubles.get(file.location());
        return trouble == null
                || trouble.failures() < PASSING_FAILURES
                || round - trouble.lastRound() >= ROUNDS_BETWEEN_TRIES;
    }

    @Override
    public boolean trustsTails() {
        return round > 0;
    }

    @Override
    public boolean canPostpone() {
        return true;
    }

    @Override
    public boolean postpones(InputFile file) throws IOException {
        Copy before = copies.get(file.location());
        Copy copy = before == null
                ? new Copy(round, file.size(), round)
                : before.size() == file.size() ? before : new Copy(before.firstRound(), file.size(), round);
        boolean waits = round - copy.quietSince() < QUIET_ROUNDS && round - copy.firstRound() < MAX_WAITING_ROUNDS;
        if (waits) {
            copies.put(file.location(), copy);
        } else {
            copies.remove(file.location());
        }
        return waits;
    }

    /** Says nothing twice, and lets a path be missing for a while, as a log is when it has just been rotated. */
    private final class Patient implements Listener {
        @Override
        public void warning(String message) {
            if (isNews(message)) {
                feed.listener().warning(message);
            }
        }

        private boolean isNews(String message) {
            if (warned.size() == MAX_REMEMBERED) {
                warned.clear();
            }
            return warned.add(message);
        }

        @Override
        public void failure(IOException failure) throws IOException {
            if (round == 0) {
                feed.listener().failure(failure);
            } else if (!(failure instanceof NoSuchFileException) && isNews(failure.toString())) {
                feed.listener().setback(failure);
            }
        }

        @Override
        public void progress(long bytes) {
            feed.listener().progress(bytes);
        }

        @Override
        public boolean store(Path folder, boolean named) throws IOException {
            return round > 0 || feed.listener().store(folder, named);
        }
    }
}
