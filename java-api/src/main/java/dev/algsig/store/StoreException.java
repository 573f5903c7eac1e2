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
        NOT_DURABLE,

        /** The store needs an artifact that is not installed. */
        MISSING_MODULE
    }

    /** What went wrong. */
    private final Reason reason;

    /** Makes the error for a problem with a file or a folder. */
    public StoreException(Reason reason, Path file, String problem) {
        super(file + ": " + problem);
        this.reason = reason;
    }

    /** Returns what went wrong. */
    public Reason reason() {
        return reason;
    }
}
