package dev.algsig.backend;

import static java.util.Objects.requireNonNull;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A backend and a number of threads. Immutable and thread-safe.
 *
 * <p>Whatever may use several threads takes an execution: a store, a page signer, and the steps of a proof. Whatever
 * runs on the calling thread takes just a {@link Backend}.
 */
public final class Execution {
    private final Backend backend;
    private final int threads;

    private Execution(Backend backend, int threads) {
        this.backend = backend;
        this.threads = threads;
    }

    /** Returns the {@linkplain Backend#configured configured} backend, and a thread for each processor. */
    public static Execution defaults() {
        return builder().build();
    }

    /** Starts from the {@link #defaults}. */
    public static Builder builder() {
        return new Builder();
    }

    /** Returns the backend, which is available. */
    public Backend backend() {
        return backend;
    }

    /** Returns the most threads that one operation uses. */
    public int threads() {
        return threads;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Execution that && backend == that.backend && threads == that.threads;
    }

    @Override
    public int hashCode() {
        return Objects.hash(backend, threads);
    }

    @Override
    public String toString() {
        return backend + " on " + threads + (threads == 1 ? " thread" : " threads");
    }

    /** Builds an {@link Execution}. Not thread-safe. */
    public static final class Builder {
        private @Nullable Backend backend;
        private int threads = Runtime.getRuntime().availableProcessors();

        private Builder() {}

        /** Sets the backend. */
        public Builder backend(Backend backend) {
            this.backend = requireNonNull(backend);
            return this;
        }

        /**
         * Sets the most threads that one operation uses: the caller's, and others from the common fork-join
         * pool. A server that is already busy on every core does best with 1.
         */
        public Builder threads(int threads) {
            if (threads < 1) {
                throw new IllegalArgumentException("the number of threads must be at least 1, not " + threads);
            }
            this.threads = threads;
            return this;
        }

        /** Returns the value, or throws {@link BackendUnavailableException}. */
        public Execution build() {
            return new Execution((backend != null ? backend : Backend.configured()).require(), threads);
        }
    }
}
