package dev.algsig.match;

import java.io.InterruptedIOException;
import java.io.Serial;
import java.time.Duration;

/** A search has run past its {@linkplain Search#timeout deadline}. The results that it gave before that are right. */
public final class SearchTimeoutException extends InterruptedIOException {
    @Serial
    private static final long serialVersionUID = 1;

    /** Takes the time that the search was allowed. */
    public SearchTimeoutException(Duration timeout) {
        super("the search did not finish within its timeout of " + timeout);
    }
}
