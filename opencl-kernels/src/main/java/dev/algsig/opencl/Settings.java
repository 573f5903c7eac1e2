package dev.algsig.opencl;

import java.util.Locale;
import java.util.Objects;

/** The user's settings. Each is a system property {@code algsig.opencl.NAME}, or else a variable {@code ALGSIG_OPENCL_NAME}. */
final class Settings {
    private Settings() {}

    /** Returns the number of a device or a part of its name, which is blank for the best one. */
    static String device() {
        return read("device");
    }

    /** Returns the bytes that resident segments may take. */
    static long cacheBytes(long otherwise) {
        String mebibytes = read("cache");
        if (!mebibytes.matches("[0-9]{0,9}")) {
            throw refusal("cache", "a number of MiB");
        }
        return mebibytes.isEmpty() ? otherwise : Long.parseLong(mebibytes) << 20;
    }

    /** Tells whether no segment is to stay on the device. Unlike {@link #cacheBytes}, this accepts any setting. */
    static boolean isCacheOff() {
        return read("cache").matches("0+");
    }

    /** Tells whether to treat the device as one with memory of its own, even if it shares the host's. */
    static boolean isDiscrete() {
        return switch (read("discrete").toLowerCase(Locale.ROOT)) {
            case "true" -> true;
            case "false", "" -> false;
            default -> throw refusal("discrete", "true or false");
        };
    }

    private static String read(String name) {
        return System.getProperty(
                        "algsig.opencl." + name, Objects.requireNonNullElse(System.getenv(variable(name)), ""))
                .strip();
    }

    private static String variable(String name) {
        return "ALGSIG_OPENCL_" + name.toUpperCase(Locale.ROOT);
    }

    private static IllegalStateException refusal(String name, String expected) {
        return new IllegalStateException(
                variable(name) + ", or algsig.opencl." + name + ", must be " + expected + ", not '" + read(name) + "'");
    }
}
