import org.jspecify.annotations.NullMarked;

/** The {@code vector} backend. It runs when the JVM is started with {@code --add-modules jdk.incubator.vector}. */
@NullMarked
module dev.algsig.vector {
    requires dev.algsig;
    requires jdk.management;
    requires static jdk.incubator.vector;
    requires static org.jspecify;

    provides dev.algsig.kernel.KernelProvider with
            dev.algsig.vector.VectorProvider;
}
