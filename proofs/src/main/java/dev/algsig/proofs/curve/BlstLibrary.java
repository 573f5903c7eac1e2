package dev.algsig.proofs.curve;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Finds the build of blst for this machine, and loads it only if the processor can run it. */
final class BlstLibrary {
    private static volatile boolean loaded;

    private BlstLibrary() {}

    /** Binds {@link Blst}, or throws an {@link IllegalStateException} that gives the reason. */
    static void load() {
        if (!loaded) {
            bind();
        }
    }

    private static synchronized void bind() {
        if (loaded) {
            return;
        }
        String system = System.getProperty("os.name", "");
        String architecture = System.getProperty("os.arch", "");
        String resource = resource(system, architecture);
        try {
            if (!architecture.equals("aarch64")) {
                requireExtensions(processorFeatures(system));
            }
            Path file = Native.extractFromResourcePath(resource, Blst.class.getClassLoader())
                    .toPath();
            Native.register(Blst.class, NativeLibrary.getInstance(file.toString()));
        } catch (IOException | LinkageError e) {
            throw new IllegalStateException(
                    "proofs need the blst library, which could not be loaded: " + e.getMessage(), e);
        }
        loaded = true;
    }

    static String resource(String system, String architecture) {
        boolean x86 = architecture.equals("amd64") || architecture.equals("x86_64");
        if (x86 || architecture.equals("aarch64")) {
            if (system.equals("Linux")) {
                return "/supranational/blst/Linux/" + (x86 ? "amd64" : "aarch64") + "/libblst.so";
            }
            if (system.startsWith("Mac")) {
                return "/supranational/blst/Mac/" + (x86 ? "x86_64" : "aarch64") + "/libblst.dylib";
            }
        }
        throw new IllegalStateException(
                "proofs need Linux or macOS on x86-64 or AArch64; this is " + system + " on " + architecture);
    }

    /** The x86-64 build uses these instructions without asking, and would kill the JVM on a processor that lacks them. */
    static void requireExtensions(String features) {
        List<String> present = List.of(features.toUpperCase(Locale.ROOT).split("\\s+", -1));
        for (String extension : List.of("ADX", "BMI2")) {
            if (!present.contains(extension)) {
                throw new IllegalStateException(
                        "proofs need an x86-64 processor with ADX and BMI2; this one does not report " + extension);
            }
        }
    }

    private static String processorFeatures(String system) throws IOException {
        if (system.equals("Linux")) {
            try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"), ISO_8859_1)) {
                return lines.filter(line -> line.startsWith("flags"))
                        .findFirst()
                        .orElse("");
            }
        }
        Process sysctl = new ProcessBuilder("/usr/sbin/sysctl", "-n", "machdep.cpu.leaf7_features").start();
        try (InputStream output = sysctl.getInputStream()) {
            return new String(output.readAllBytes(), ISO_8859_1);
        }
    }
}
