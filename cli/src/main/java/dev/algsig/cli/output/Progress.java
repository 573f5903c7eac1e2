package dev.algsig.cli.output;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.DoubleConsumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** One line on a terminal that tells how long work is going. It appears after a second, and leaves nothing behind. */
public final class Progress {
    private static final long DELAY_NANOS = 1_000_000_000;
    private static final long FRAME_NANOS = 200_000_000;
    private static final String ERASE = "\r\033[K";

    /** With wrapping off, a narrow window cuts the line short. A wrapped one could not be erased. */
    private static final String NO_WRAP = "\033[?7l";

    private static final String WRAP = "\033[?7h";

    private record Stage(String label, LongSupplier total, boolean countsBytes, long startNanos) {}

    private final @Nullable PrintStream terminal;
    private final AtomicLong done = new AtomicLong();
    private volatile double share;
    private volatile @Nullable Stage stage;
    private boolean started;
    private boolean shown;
    private boolean midLine;

    /** Draws on a terminal, or nowhere. */
    public Progress(@Nullable PrintStream terminal) {
        this.terminal = terminal;
    }

    /** Starts work, and returns what takes the share of it that is done. Until that is called, only the time is shown. */
    public DoubleConsumer begin(String label) {
        begin(new Stage(label, () -> 0, false, System.nanoTime()));
        return part -> share = part;
    }

    /** Starts work on {@code total} bytes, which is 0 if unknown. It is asked on another thread, and only if the bar is shown. */
    public void begin(String label, LongSupplier total) {
        begin(new Stage(label, total, true, System.nanoTime()));
    }

    private synchronized void begin(Stage next) {
        done.set(0);
        share = 0;
        stage = next;
        if (terminal != null && !started) {
            started = true;
            Runtime.getRuntime().addShutdownHook(new Thread(this::end));
            Thread.ofPlatform().daemon().name("progress").start(this::animate);
        }
    }

    public void advance(long bytes) {
        done.addAndGet(bytes);
    }

    public synchronized void end() {
        stage = null;
        erase();
    }

    /** Takes the bar away while whole lines are printed. */
    synchronized void makeWayFor(Runnable printing) {
        erase();
        printing.run();
    }

    /** Returns a view of another stream to the same terminal, which the bar gives way to. */
    OutputStream sharing(OutputStream out) {
        return new OutputStream() {
            @Override
            public void write(int b) throws IOException {
                write(new byte[] {(byte) b}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int count) throws IOException {
                if (count > 0) {
                    synchronized (Progress.this) {
                        erase();
                        midLine = bytes[offset + count - 1] != '\n';
                        out.write(bytes, offset, count);
                    }
                }
            }
        };
    }

    private void animate() {
        LockSupport.parkNanos(DELAY_NANOS);
        long measuredStart = 0;
        long total = 0;
        for (Stage now; (now = stage) != null; LockSupport.parkNanos(FRAME_NANOS)) {
            if (now.startNanos() != measuredStart) {
                measuredStart = now.startNanos();
                total = now.total().getAsLong();
            }
            double seconds = (System.nanoTime() - now.startNanos()) / 1e9;
            if (!now.countsBytes()) {
                draw(ProgressLine.ofShare(now.label(), share, seconds));
            } else if (total > 0 || done.get() >= ProgressLine.MEGABYTE) {
                // Input that trickles in, typed or from tail -f, is not long work.
                draw(ProgressLine.ofBytes(now.label(), done.get(), total, seconds));
            }
        }
    }

    private synchronized void draw(String line) {
        if (terminal != null && stage != null && !midLine) {
            terminal.print(ERASE + NO_WRAP + line + WRAP);
            terminal.flush();
            shown = true;
        }
    }

    private void erase() {
        if (terminal != null && shown) {
            terminal.print(ERASE);
            terminal.flush();
            shown = false;
        }
    }
}
