package dev.algsig.segment;

import java.util.concurrent.atomic.AtomicInteger;

/** Something that is freed when its last user lets go. Whoever creates it is its first user. */
public abstract class Shared {
    private final AtomicInteger users = new AtomicInteger(1);

    /** Adds a user, unless it is too late. */
    public final boolean tryRetain() {
        for (int count; (count = users.get()) > 0; ) {
            if (users.compareAndSet(count, count + 1)) {
                return true;
            }
        }
        return false;
    }

    /** Adds a user, on behalf of one that is known to remain meanwhile. */
    public final void retain() {
        users.incrementAndGet();
    }

    public final void release() {
        if (users.decrementAndGet() == 0) {
            free();
        }
    }

    protected abstract void free();
}
