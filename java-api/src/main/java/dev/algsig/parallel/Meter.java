package dev.algsig.parallel;

import static java.util.Objects.requireNonNull;

import java.util.function.DoubleConsumer;

/**
 * Measures how far some work has come. A step advances its meter by shares that add up to 1, and gives each of its own steps a {@link
 * #part}. So no step needs to know what it is a part of. Thread-safe.
 */
public interface Meter {
    Meter NONE = _ -> {};

    /** Notes that another share of the work is done. */
    void advance(double share);

    /** Returns the meter of a step that makes up a share of this work. */
    default Meter part(double share) {
        return done -> advance(done * share);
    }

    /** Returns the meter of a step that makes up {@code amount} out of {@code total}, which may be 0. */
    default Meter part(double amount, double total) {
        return total > 0 ? part(amount / total) : NONE;
    }

    /** Returns a meter that passes the share done so far to a listener, on one thread at a time. */
    static Meter of(DoubleConsumer listener) {
        requireNonNull(listener);
        return new Meter() {
            private double done;

            @Override
            public synchronized void advance(double share) {
                done = Math.min(1, done + share);
                listener.accept(done);
            }
        };
    }
}
