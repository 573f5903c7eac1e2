package dev.algsig.kernel;

/** What came of starting a backend. */
public sealed interface Availability {
    /**
     * The backend runs.
     *
     * @param detail one line on what it runs on
     * @param automatic false if it is to be used only when asked for by name
     * @param portable true if its kernels are not written for this CPU's instructions, so that those of the vector backend
     *     are faster
     */
    record Ready(Kernels kernels, String detail, boolean automatic, boolean portable) implements Availability {
        public Ready(Kernels kernels, String detail, boolean automatic) {
            this(kernels, detail, automatic, false);
        }
    }

    /** The backend cannot run. The reason names the cause and the remedy. */
    record Missing(String reason) implements Availability {}
}
