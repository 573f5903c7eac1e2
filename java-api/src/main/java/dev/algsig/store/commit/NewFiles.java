package dev.algsig.store.commit;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/** Numbers a writer's new files, and knows which of them are in use although no commit names them. Thread-safe. */
final class NewFiles {
    private final AtomicLong next;
    private final Map<Path, Object> owners = new ConcurrentHashMap<>();

    NewFiles(long next) {
        this.next = new AtomicLong(next);
    }

    long nextNumber() {
        return next.get();
    }

    long takeNumber() {
        return next.getAndIncrement();
    }

    /** Keeps a file from being swept. This must precede its creation. */
    Path reserve(Path file, Object owner) {
        owners.put(file, owner);
        return file;
    }

    void releaseAll(Object owner) {
        owners.values().removeIf(owner::equals);
    }

    boolean isInUse(Path file) {
        return owners.containsKey(file);
    }
}
