package dev.algsig.store;

import java.io.IOException;
import java.io.Serial;
import java.nio.file.Path;

/** A store cannot be used as asked. The message names the file, the cause and the remedy. */
public final class StoreException extends IOException {
    @Serial
    private static final long serialVersionUID = 1;

    /** What went wrong. */
    public enum Reason {
        /** The folder holds no store. */
        NOT_A_STORE,
        /** A store cannot be created in a folder that already holds something. */
        NOT_EMPTY,
        /** Another writer, in this process or another, has the store. */
        LOCKED,
        /** A file is missing or is not as it was written. */
        DAMAGED,
        /** A file's format is older than any that this release reads. */
        TOO_OLD,
        /** A later release wrote the file. */
        TOO_NEW,
        /** A commit has taken effect, but the disk did not confirm that it would outlast a power cut. Do not repeat it. */
        NOT_DURABLE
    }

    /** What went wrong. */
    private final Reason reason;

    StoreException(Reason reason, Path file, String problem) {
        super(file + ": " + problem);
        this.reason = reason;
    }

    static StoreException damaged(Path file, String symptom) {
        return new StoreException(
                Reason.DAMAGED, file, "damaged (" + symptom + "); restore the store from a copy, or build it again");
    }

    /** Translates the JVM's report of a fault in mapped memory. Any other internal error is thrown as it is. */
    static StoreException unreadable(Path store, InternalError fault) {
        if (!String.valueOf(fault.getMessage()).contains("unsafe memory access")) {
            throw fault;
        }
        StoreException damage = damaged(store, "a segment has shrunk, or the disk cannot read it");
        damage.initCause(fault);
        return damage;
    }

    /** Returns what went wrong. */
    public Reason reason() {
        return reason;
    }
}
