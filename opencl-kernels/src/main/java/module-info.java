import org.jspecify.annotations.NullMarked;

/** The {@code opencl} backend. It needs a driver, and {@code --enable-native-access=jocl,dev.algsig.opencl}. */
@NullMarked
@SuppressWarnings("requires-automatic") // JOCL has no module descriptor.
module dev.algsig.opencl {
    requires dev.algsig;
    requires jocl;
    requires static org.jspecify;

    provides dev.algsig.kernel.KernelProvider with
            dev.algsig.opencl.OpenClProvider;
}
