import org.jspecify.annotations.NullMarked;

/**
 * The {@code native} backend. {@code auto} uses it when the JVM is started with {@code
 * --enable-native-access=dev.algsig.nativekernels,com.sun.jna}.
 */
@NullMarked
module dev.algsig.nativekernels {
    requires com.sun.jna;
    requires dev.algsig;
    requires java.logging;
    requires static org.jspecify;

    provides dev.algsig.kernel.KernelProvider with
            dev.algsig.nativekernels.NativeProvider;
}
