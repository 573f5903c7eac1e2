package dev.algsig.nativekernels;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.Scopes;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.ref.Reference;

/**
 * The functions of algsig.h. This class sees to it that memory outlives a call; its callers see to the bounds.
 *
 * <p>JNA takes bare addresses, which is safe for memory that no other thread can free. But any thread may close a shared
 * arena, and the JDK promises to prevent that only during a downcall of its own linker. So a call on such memory enters
 * the same C function through the linker.
 */
final class KernelLibrary {
    /** Equals {@code ALGSIG_VERSION}. */
    private static final int VERSION = 6;

    /** Linking costs as much as starting JNA, so it waits for the first shared arena. */
    private static final class Pinning {
        static final MethodHandle RUN = Linker.nativeLinker().downcallHandle(runType());
    }

    /** A critical call may read the heap, because the garbage collector waits for it to end. */
    private static final class Critical {
        static final MethodHandle RUN = Linker.nativeLinker().downcallHandle(runType(), Linker.Option.critical(true));
    }

    private final MemorySegment runFunction;

    KernelLibrary(NativeLibrary library) {
        int version = library.getFunction("algsig_version").invokeInt(new Object[0]);
        if (version != VERSION) {
            throw new UnsatisfiedLinkError(library.getFile() + " is of version " + version + ", not " + VERSION);
        }
        Native.register(KernelLibrary.class, library);
        // reinterpret is restricted, as linking is, so a denial of native access shows now and not at some later call.
        runFunction = MemorySegment.ofAddress(Pointer.nativeValue(library.getFunction("algsig_run")))
                .reinterpret(0);
    }

    private static FunctionDescriptor runType() {
        return FunctionDescriptor.of(JAVA_LONG, JAVA_INT, JAVA_LONG, ADDRESS, ADDRESS, JAVA_LONG);
    }

    // Pointers pass as longs, which JNA need not convert. The library is built for 64-bit platforms only.

    private static native int algsig_supports(int level);

    private static native long algsig_field_bytes(int bits);

    private static native void algsig_prepare(long field, int level, int bits, int alpha);

    private static native long algsig_run(int kernel, long field, long first, long second, long arguments);

    boolean supports(Level level) {
        return algsig_supports(level.code()) != 0;
    }

    /** Returns the tables for a field and a level that this CPU {@link #supports}. */
    MemorySegment prepare(LogTables field, Level level) {
        MemorySegment tables = Arena.ofAuto().allocate(algsig_field_bytes(field.bits()), 64);
        algsig_prepare(tables.address(), level.code(), field.bits(), field.alpha());
        return tables;
    }

    /**
     * Runs a kernel on two buffers. While it runs, an attempt to close their arenas throws. The first may be on the heap
     * if the call is brief, since it then holds up the garbage collector.
     *
     * @throws IllegalStateException if a buffer's arena is closed
     * @throws WrongThreadException if it is confined to another thread
     */
    long run(Kernel kernel, MemorySegment tables, MemorySegment first, MemorySegment second, Arguments arguments) {
        try {
            if (!first.isNative()) {
                return (long) Critical.RUN.invokeExact(
                        runFunction, kernel.code(), tables.address(), first, second, arguments.address());
            }
            if (Scopes.isShared(first) || Scopes.isShared(second)) {
                return (long) Pinning.RUN.invokeExact(
                        runFunction, kernel.code(), tables.address(), first, second, arguments.address());
            }
            checkAccess(first);
            checkAccess(second);
            return algsig_run(kernel.code(), tables.address(), first.address(), second.address(), arguments.address());
        } catch (RuntimeException | Error e) {
            throw e;
        } catch (Throwable e) {
            throw new IllegalStateException("C throws nothing", e);
        } finally {
            // The garbage collector frees an automatic arena once no segment of it is reachable.
            Reference.reachabilityFence(tables);
            Reference.reachabilityFence(first);
            Reference.reachabilityFence(second);
            Reference.reachabilityFence(arguments);
        }
    }

    private static void checkAccess(MemorySegment buffer) {
        if (!buffer.isNative()) {
            throw new IllegalArgumentException("a heap segment has no address");
        }
        if (!buffer.isAccessibleBy(Thread.currentThread())) {
            throw new WrongThreadException("the segment's arena is confined to another thread");
        }
        if (!buffer.scope().isAlive()) {
            throw new IllegalStateException("the segment's arena is already closed");
        }
    }
}
