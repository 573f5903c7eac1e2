package dev.algsig.backend;

import java.io.Serial;

/** A backend was asked for by name and cannot run. The message gives the reason. */
public final class BackendUnavailableException extends IllegalStateException {
    @Serial
    private static final long serialVersionUID = 1;

    BackendUnavailableException(String message) {
        super(message);
    }
}
