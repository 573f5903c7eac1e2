package dev.algsig.nativekernels;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.util.logging.Filter;
import java.util.logging.Logger;

/** Finds the C library, in the jar or where the user has put it, and loads it. */
final class LibraryLoader {
    private static final String OWN_COPY = "algsig.native.library";
    private static final String FOLDER_ADVICE = "set jna.tmpdir to a folder where files can be written and executed";

    private LibraryLoader() {}

    /**
     * Returns the library, bound.
     *
     * @throws IOException with the cause and the remedy, if it cannot be loaded
     * @throws IllegalCallerException if native access is denied
     */
    static KernelLibrary load() throws IOException {
        String ownCopy = System.getProperty(OWN_COPY, "");
        if (!ownCopy.isEmpty()) {
            startJna();
            return bind(new File(ownCopy), "correct or remove " + OWN_COPY);
        }
        ClassLoader loader = LibraryLoader.class.getClassLoader();
        String resource = Platform.RESOURCE_PREFIX.concat("/").concat(System.mapLibraryName("algsig"));
        URL packed = loader.getResource(resource);
        if (packed == null) {
            throw new IOException("algsig-native holds no library for " + Platform.RESOURCE_PREFIX
                    + "; build it on this platform, which must be Linux or macOS, with a C compiler");
        }
        startJna();
        File file;
        try {
            file = Native.extractFromResourcePath("/".concat(resource), loader);
        } catch (IOException e) {
            throw new IOException("the library cannot be unpacked: " + e.getMessage() + "; " + FOLDER_ADVICE, e);
        }
        if (file == null) {
            throw new IOException("jna.nounpack keeps the library in its jar; set " + OWN_COPY + " to a copy of it");
        }
        try {
            return bind(file, "build algsig-native again, or " + FOLDER_ADVICE);
        } finally {
            if (!packed.getProtocol().equals("file")) {
                // If this fails, JNA tries again when the JVM exits.
                boolean _ = file.delete();
            }
        }
    }

    /** JNA logs a stack trace before it fails on an unusable folder. The reason says as much, and to the right caller. */
    private static void startJna() throws IOException {
        Logger log = Logger.getLogger(Native.class.getName());
        Filter before = log.getFilter();
        log.setFilter(
                entry -> !(entry.getThrown() instanceof IOException) && (before == null || before.isLoggable(entry)));
        try {
            Class.forName(Native.class.getName(), true, Native.class.getClassLoader());
        } catch (VirtualMachineError e) {
            throw e;
        } catch (ClassNotFoundException | Error e) {
            // JNA throws a plain Error if its own library is of another version.
            if (e.getCause() instanceof IllegalCallerException denied) {
                throw denied;
            }
            throw new IOException("JNA cannot start: " + oneLine(e) + "; " + FOLDER_ADVICE, e);
        } finally {
            log.setFilter(before);
        }
    }

    private static KernelLibrary bind(File file, String advice) throws IOException {
        try {
            // By its full path, so that no other library of that name can stand in for it.
            return new KernelLibrary(NativeLibrary.getInstance(file.getAbsolutePath()));
        } catch (UnsatisfiedLinkError e) {
            // JNA lists every place that it tried. The first is the one that we named.
            Throwable first = e.getSuppressed().length > 0 ? e.getSuppressed()[0] : e;
            throw new IOException("the library cannot be loaded: " + oneLine(first) + "; " + advice, e);
        }
    }

    private static String oneLine(Throwable failure) {
        String message = failure.getMessage();
        return message == null ? failure.toString() : message.strip().replaceAll("\\s+", " ");
    }
}
