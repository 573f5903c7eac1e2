package dev.algsig.opencl;

import java.lang.invoke.MethodHandles;
import org.jocl.CL;

/** Loads JOCL's native library, and through it the system's OpenCL library. */
final class Jocl {
    private static final String UNIQUE_NAMES = "uniqueLibraryNames";

    private Jocl() {}

    /**
     * Left to itself, JOCL unpacks its library under a fixed name in the shared temporary folder, and loads whatever
     * already has that name: another user's file, or one that another process is still writing.
     */
    static void load() {
        boolean ours = System.getProperties().putIfAbsent(UNIQUE_NAMES, "true") == null;
        try {
            MethodHandles.lookup().ensureInitialized(CL.class);
        } catch (UnsatisfiedLinkError e) {
            throw new IllegalStateException(explain(e), e);
        } catch (IllegalAccessException e) {
            throw new LinkageError("JOCL is not accessible", e);
        } finally {
            if (ours) {
                System.clearProperty(UNIQUE_NAMES);
            }
        }
    }

    /** JOCL throws the same error for its own library as for the system's. */
    private static String explain(UnsatisfiedLinkError failure) {
        return String.valueOf(failure.getMessage()).contains("native OpenCL library")
                ? "the system's OpenCL library was not found; " + Devices.INSTALL
                : "JOCL's native library could not be loaded; it needs x86-64 or ARM64, and a java.io.tmpdir that is"
                        + " writable and not mounted noexec";
    }
}
