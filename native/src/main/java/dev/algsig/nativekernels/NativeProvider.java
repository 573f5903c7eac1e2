package dev.algsig.nativekernels;

import com.sun.jna.Library;
import dev.algsig.kernel.Availability;
import dev.algsig.kernel.KernelProvider;
import dev.algsig.kernel.OffHeapStaging;
import dev.algsig.kernel.Operation;
import java.io.IOException;
import java.util.Arrays;

/** Offers the C kernels, at the best level that the CPU has unless one is forced. */
public final class NativeProvider implements KernelProvider {
    private final Module own = NativeProvider.class.getModule();
    private final Module jna = Library.class.getModule();

    public NativeProvider() {}

    @Override
    public String name() {
        return "native";
    }

    /**
     * Every kernel overtakes the scalar one between 128 and 512 bytes, as {@code bin/bench T1} shows. The threshold must not be above
     * the vector backend's, or a short run would pay to compile vector code for the sizes between.
     *
     * <p>Without leave to call native code no input is large enough, so {@code auto} never makes the JVM warn or refuse.
     */
    @Override
    public long threshold(Operation operation) {
        return own.isNativeAccessEnabled() && jna.isNativeAccessEnabled() ? 256 : Long.MAX_VALUE;
    }

    @Override
    public Availability start() {
        try {
            return startAtLevel(LibraryLoader.load());
        } catch (IllegalCallerException e) {
            String modules = own.isNamed() ? own.getName() + "," + jna.getName() : "ALL-UNNAMED";
            return new Availability.Missing(
                    "native access is denied; start Java with --enable-native-access=" + modules);
        } catch (IOException e) {
            return new Availability.Missing(String.valueOf(e.getMessage()));
        }
    }

    private static Availability startAtLevel(KernelLibrary library) {
        String forced = System.getProperty("algsig.native.level", System.getenv("ALGSIG_NATIVE_LEVEL"));
        if (forced == null || forced.isBlank()) {
            Level best = Level.PORTABLE;
            for (Level level : Level.values()) {
                best = library.supports(level) ? level : best;
            }
            return ready(library, best);
        }
        for (Level level : Level.values()) {
            if (level.name().equalsIgnoreCase(forced.strip())) {
                return library.supports(level)
                        ? ready(library, level)
                        : new Availability.Missing(
                                "the level " + level + " was forced, but this CPU lacks " + level.description());
            }
        }
        return new Availability.Missing(
                "there is no native level '" + forced + "'; choose from " + Arrays.toString(Level.values()));
    }

    private static Availability ready(KernelLibrary library, Level level) {
        return new Availability.Ready(
                new OffHeapStaging(new NativeKernels(library, level)),
                level.description(),
                true,
                level == Level.PORTABLE);
    }
}
