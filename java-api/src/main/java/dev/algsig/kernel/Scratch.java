package dev.algsig.kernel;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * Off-heap working memory, aligned to a cache line, on loan until it is closed. Its content is undefined.
 *
 * <p>Small blocks come from a bounded pool rather than from thread-locals, which virtual threads would multiply.
 */
public final class Scratch implements AutoCloseable {
    /** Requests up to this many bytes are served from the pool. */
    public static final int POOLED_BYTES = 256 << 10;

    private static final int ALIGNMENT = 64;
    private static final AtomicReferenceArray<@Nullable Scratch> POOL =
            new AtomicReferenceArray<>(4 * Runtime.getRuntime().availableProcessors());

    private final MemorySegment memory;
    private final @Nullable Arena owner;

    private Scratch(MemorySegment memory, @Nullable Arena owner) {
        this.memory = memory;
        this.owner = owner;
    }

    /** Lends the calling thread at least so many bytes. */
    @SuppressWarnings("MustBeClosedChecker") // close() closes the arena.
    public static Scratch borrow(long bytes) {
        if (bytes > POOLED_BYTES) {
            Arena arena = Arena.ofConfined();
            return new Scratch(arena.allocate(bytes, ALIGNMENT), arena);
        }
        int home = home();
        for (int i = 0; i < POOL.length(); i++) {
            int slot = (home + i) % POOL.length();
            Scratch pooled = POOL.get(slot);
            if (pooled != null && POOL.compareAndSet(slot, pooled, null)) {
                return pooled;
            }
        }
        return new Scratch(Arena.ofAuto().allocate(POOLED_BYTES, ALIGNMENT), null);
    }

    private static int home() {
        return (int) (4 * Thread.currentThread().threadId() % POOL.length());
    }

    public MemorySegment memory() {
        return memory;
    }

    public MemorySegment slice(long offset, long bytes) {
        return memory.asSlice(offset, bytes);
    }

    @Override
    public void close() {
        if (owner != null) {
            owner.close();
            return;
        }
        int home = home();
        for (int i = 0; i < POOL.length(); i++) {
            if (POOL.compareAndSet((home + i) % POOL.length(), null, this)) {
                return;
            }
        }
    }
}
