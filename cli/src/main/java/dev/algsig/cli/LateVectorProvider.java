package dev.algsig.cli;

import dev.algsig.kernel.Availability;
import dev.algsig.kernel.KernelProvider;
import dev.algsig.kernel.Operation;
import dev.algsig.vector.VectorProvider;

/**
 * The vector backend, in a JVM that started without the Vector API. {@code --add-modules} would print a warning on every
 * run, and cost the AOT cache its linked classes. So the module is loaded when the backend starts, which in most runs
 * it never does. The command's jar leads the class path, so the dispatcher asks this provider before the plain one.
 */
public final class LateVectorProvider implements KernelProvider {
    private final KernelProvider plain = new VectorProvider();

    @Override
    public String name() {
        return plain.name();
    }

    @Override
    public long threshold(Operation operation) {
        return plain.threshold(operation);
    }

    @Override
    public Availability start() {
        try {
            // The jar's manifest exports this package.
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, "jdk.incubator.vector");
        } catch (ReflectiveOperationException _) {
            // The backend then reports that the module is missing, and how to add it.
        }
        return plain.start();
    }
}
