package dev.algsig.kernel;

/** A backend's {@link Prefilter}, as {@link java.util.ServiceLoader} finds it. Creating one must load no library. */
public interface PrefilterProvider {
    /** Returns the backend's name. */
    String name();

    /** Returns the kernel. Called only if the backend is ready. */
    Prefilter start();
}
