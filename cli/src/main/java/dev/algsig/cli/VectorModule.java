package dev.algsig.cli;

/**
 * Loads the Vector API into the running JVM. {@code --add-modules} would print a warning on every run, with no option to
 * turn it off. The jar's manifest exports the package that this needs.
 *
 * <p>Loading runs no vector code: {@code auto} turns to that only where the native backend cannot run.
 */
final class VectorModule {
    private VectorModule() {}

    static void load() {
        // Or JNA would run ldconfig to list the system's folders, which the dynamic linker searches anyway.
        System.getProperties().putIfAbsent("jna.platform.library.path", "");
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, "jdk.incubator.vector");
        } catch (ReflectiveOperationException _) {
            // The vector backend then reports that the module is missing, and how to add it.
        }
    }
}
