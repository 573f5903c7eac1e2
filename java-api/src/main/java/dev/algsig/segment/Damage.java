package dev.algsig.segment;

import dev.algsig.store.StoreException;
import java.nio.file.Path;

/** The errors for a store's files that are not as they were written. */
public final class Damage {
    private Damage() {}

    public static StoreException of(Path file, String symptom) {
        return new StoreException(
                StoreException.Reason.DAMAGED,
                file,
                "damaged (" + symptom + "); restore the store from a copy, or build it again");
    }

    /** Returns the error for a file that passes its checksums, but whose numbers contradict each other. */
    public static StoreException nonsense(Path file, RuntimeException cause) {
        StoreException damage = of(file, "its content makes no sense: " + cause.getMessage());
        damage.initCause(cause);
        return damage;
    }

    /** Translates the JVM's report of a fault in mapped memory. Any other internal error is thrown as it is. */
    public static StoreException unreadable(Path store, InternalError fault) {
        if (!String.valueOf(fault.getMessage()).contains("unsafe memory access")) {
            throw fault;
        }
        StoreException damage = of(store, "a segment has shrunk, or the disk cannot read it");
        damage.initCause(fault);
        return damage;
    }
}
