package dev.algsig.cli.output;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** One line on a terminal that tells how long work is going. It appears after a second, and leaves nothing behind. */
public final class Progress {
    private static final long DELAY_NANOS = 1_000_000_000;
    private static final long FRAME_NANOS = 200_000_000;
    private static final String ERASE = "\r\033[K";

    private record Stage(String label, LongSupplier total, boolean countsBytes, long startNanos) {}

    private final @Nullable PrintStream terminal;
    private final AtomicLong done = new AtomicLong();
    private volatile @Nullable Stage stage;
    private boolean started;
    private boolean shown;
    private boolean midLine;

    /** Draws on a terminal, or nowhere. */
    public Progress(@Nullable PrintStream terminal) {
        this.terminal = terminal;
    }

    /** Starts work that cannot be measured, and shows only its time. */
    public void begin(String label) {
        begin(new Stage(label, () -> 0, false, System.nanoTime()));
    }

    /** Starts work on so many bytes, or 0 if that is unknown. They are counted on another thread, and only if shown. */
    public void begin(String label, LongSupplier total) {
        begin(new Stage(label, total, true, System.nanoTime()));
    }

    private synchronized void begin(Stage next) {
        done.set(0);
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
            // Input that trickles in, typed or from tail -f, is not long work.
            if (!now.countsBytes() || total > 0 || done.get() >= ProgressLine.MEGABYTE) {
                draw(ProgressLine.of(now.label(), done.get(), total, (System.nanoTime() - now.startNanos()) / 1e9));
            }
        }
    }

    private synchronized void draw(String line) {
        if (terminal != null && stage != null && !midLine) {
            terminal.print(ERASE + line);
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
