package dev.algsig.engine;

import java.io.InterruptedIOException;

/** A place at which long work asks whether it should go on. */
public interface Checkpoint {
    /** Throws if the search has been interrupted or is past its deadline. */
    void pass() throws InterruptedIOException;
}
