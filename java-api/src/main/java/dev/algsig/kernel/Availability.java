package dev.algsig.kernel;

/** What came of starting a backend. */
public sealed interface Availability {
    /**
     * The backend runs.
     *
     * @param detail one line on what it runs on
     * @param automatic false if it is to be used only when asked for by name
     */
    record Ready(Kernels kernels, String detail, boolean automatic) implements Availability {}

    /** The backend cannot run. The reason names the cause and the remedy. */
    record Missing(String reason) implements Availability {}
}
