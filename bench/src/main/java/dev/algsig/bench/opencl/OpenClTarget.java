package dev.algsig.bench.opencl;

import dev.algsig.backend.Backend;
import dev.algsig.bench.encode.KernelContest;
import dev.algsig.bench.harness.Session;
import dev.algsig.bench.harness.Target;
import dev.algsig.bench.harness.Timings;
import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.Kernels;
import dev.algsig.opencl.OpenClKernels;
import dev.algsig.opencl.Profile;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.Locale;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** O1: batch encoding on the machine's best OpenCL device, from the caller's memory and back to it. */
public final class OpenClTarget implements Target {
    private static final List<Integer> SIZES = List.of(64 << 10, 1 << 20, 8 << 20, 64 << 20);
    private static final int RECORD = 100;
    private static final long PROFILE_NANOS = 300_000_000;

    @Override
    public String id() {
        return "O1";
    }

    @Override
    public void run(Session session) throws IOException {
        System.err.println("   O1 " + Backend.OPENCL.require().detail());
        for (int bytes : SIZES) {
            String name = label(bytes);
            Timings timings = session.race(
                    name,
                    KernelContest.class,
                    List.of("encode", "8", "" + bytes),
                    Session.backendsAnd("opencl", "scalar-records", "opencl-records"),
                    bytes);
            if (bytes == SIZES.getLast()) {
                session.faster(name, timings, "opencl", "scalar", 2);
                session.faster(name, timings, "opencl-records", "scalar-records", 2);
            }
        }
        profile(session);
    }

    /** Runs apart from the races, because a queue that keeps times is slower. */
    private static void profile(Session session) throws IOException {
        Profile profile = new Profile();
        MemorySegment english = session.corpora().text("english");
        try (OpenClKernels kernels = OpenClKernels.profiled(profile);
                Arena arena = Arena.ofConfined()) {
            for (int bytes : SIZES) {
                MemorySegment plain = arena.allocate(bytes, 64);
                MemorySegment cas = arena.allocate(bytes, 64);
                for (long at = 0; at < bytes; at += english.byteSize()) {
                    MemorySegment.copy(english, 0, plain, at, Math.min(english.byteSize(), bytes - at));
                }
                for (int record : List.of(bytes, RECORD)) {
                    long[] offsets = LongStream.rangeClosed(0, Math.ceilDiv(bytes, record))
                            .map(i -> Math.min(i * record, bytes))
                            .toArray();
                    String name = label(bytes) + (record == RECORD ? "/opencl-records/" : "/opencl/");
                    report(
                            session,
                            name,
                            profile,
                            () -> kernels.encodeBatch(LogTables.of(8, 2), Kernels.FULL, plain, cas, offsets));
                }
            }
        }
    }

    private static void report(Session session, String name, Profile profile, Runnable batch) {
        repeat(batch);
        Stream.of(Profile.Stage.values()).forEach(profile::take);
        int runs = repeat(batch);
        for (Profile.Stage stage : Profile.Stage.values()) {
            session.figure(name + stage.name().toLowerCase(Locale.ROOT), profile.take(stage) / 1e3 / runs, "us");
        }
    }

    private static int repeat(Runnable batch) {
        long start = System.nanoTime();
        int runs = 0;
        for (; System.nanoTime() - start < PROFILE_NANOS; runs++) {
            batch.run();
        }
        return runs;
    }

    private static String label(int bytes) {
        return bytes < 1 << 20 ? (bytes >> 10) + "K" : (bytes >> 20) + "M";
    }
}
