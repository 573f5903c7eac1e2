package dev.algsig.bench.harness;

import java.io.IOException;

/** A speed or size target, which is one or more ratios. */
public interface Target {
    String id();

    /** Measures, and reports each case to the session. */
    void run(Session session) throws IOException;
}
