package dev.algsig.bench.harness;

import java.io.IOException;
import java.util.OptionalLong;

/**
 * Several ways to do one piece of work, to be timed side by side. It is made in the JVM that times it, through a public
 * constructor that takes the {@link Corpora} and a {@code List<String>} of arguments.
 */
public interface Contest {
    /** One way to do the work. */
    interface Side {
        /** Does the work once. */
        long run() throws IOException;

        /** Returns a digest of the result, on which all sides must agree, or nothing for a yardstick such as memcpy. */
        default OptionalLong answer() throws IOException {
            return OptionalLong.of(run());
        }
    }

    /** Prepares a side. That is not timed. */
    Side side(String name) throws IOException;
}
