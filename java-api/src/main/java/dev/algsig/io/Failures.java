package dev.algsig.io;

import java.io.IOException;
import java.nio.file.Path;

/**
 * Makes the exceptions for a store that cannot be used as asked.
 *
 * <p>Their class is part of the public API, which lies above the code that finds the faults. So a store hands this down with its folder, and
 * each open file keeps it. An exception is then the public one from the start, however late a result is read and on whatever thread.
 */
public interface Failures {
    /** The reasons of the public exception, which describes them. */
    enum Kind {
        NOT_A_STORE,
        NOT_EMPTY,
        LOCKED,
        DAMAGED,
        TOO_OLD,
        TOO_NEW,
        NOT_DURABLE,
        MISSING_MODULE
    }

    IOException of(Kind kind, Path file, String problem);

    /** Returns the error for a file that is not as it was written. */
    default IOException damaged(Path file, String symptom) {
        return of(Kind.DAMAGED, file, "damaged (" + symptom + "); restore the store from a copy, or build it again");
    }

    /** Returns the error for a file that passes its checksums, but whose numbers contradict each other. */
    default IOException nonsense(Path file, RuntimeException cause) {
        IOException damage = damaged(file, "its content makes no sense: " + cause.getMessage());
        damage.initCause(cause);
        return damage;
    }

    /** Translates the JVM's report of a fault in mapped memory. Any other internal error is thrown as it is. */
    default IOException unreadable(Path store, InternalError fault) {
        if (!String.valueOf(fault.getMessage()).contains("unsafe memory access")) {
            throw fault;
        }
        IOException damage = damaged(store, "a segment has shrunk, or the disk cannot read it");
        damage.initCause(fault);
        return damage;
    }
}
