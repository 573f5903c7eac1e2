package dev.algsig.bench.peer;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import dev.algsig.bench.harness.Session;
import java.lang.foreign.MemorySegment;

/** The functions of {@code peers.c}. Addresses are passed as numbers, which is JNA's cheapest call. */
@SuppressWarnings("IdentifierName")
public final class NativePeers {
    static {
        Native.register(NativeLibrary.getInstance(
                Session.HOME.resolve("libpeers.so").toAbsolutePath().toString()));
    }

    private NativePeers() {}

    /** Returns the sum of the matches' ends, by glibc's memmem. */
    public static long memmem(MemorySegment text, byte[] pattern) {
        return peer_memmem(text.address(), text.byteSize(), pattern, pattern.length);
    }

    /** Reads a text, and returns a sum of it. */
    public static long read(MemorySegment text) {
        return peer_read(text.address(), text.byteSize());
    }

    /** Returns the least edit distance to a substring plus the last end that gives it, or 0 if that distance is over the limit. */
    public static long edlib(MemorySegment text, byte[] pattern, int limit) {
        return peer_edlib(text.address(), (int) text.byteSize(), pattern, pattern.length, limit);
    }

    private static native long peer_edlib(long text, int size, byte[] pattern, int length, int limit);

    private static native long peer_read(long text, long size);

    private static native long peer_memmem(long text, long size, byte[] pattern, int length);

    static native long peer_hs_compile(byte[] patterns, int[] lengths, int count);

    static native long peer_hs_scan(long matcher, long text, long size);

    static native int peer_sa_build(long text, long suffixes, int size);

    static native long peer_sa_locate(long text, long suffixes, int size, long patterns, int length, int count);
}
