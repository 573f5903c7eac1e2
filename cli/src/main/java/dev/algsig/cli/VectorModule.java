package dev.algsig.cli;

/**
 * Loads the Vector API into the running JVM. {@code --add-modules} would print a warning on every run, with no option to
 * turn it off. The jar's manifest exports the package that this needs.
 */
final class VectorModule {
    private VectorModule() {}

    static void load() {
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, "jdk.incubator.vector");
        } catch (ReflectiveOperationException _) {
            // The vector backend then reports that the module is missing, and how to add it.
        }
    }
}
