package dev.algsig.bench.opencl;

import dev.algsig.backend.Backend;
import dev.algsig.bench.encode.KernelContest;
import dev.algsig.bench.harness.Corpora;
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
import java.util.stream.Stream;

/** O1: batch encoding on the machine's best OpenCL device, from the caller's memory and back to it. */
public final class OpenClTarget implements Target {
    private static final List<Integer> SIZES = List.of(64 << 10, 1 << 20, 8 << 20, 64 << 20);
    private static final long PROFILE_NANOS = 300_000_000;

    @Override
    public String id() {
        return "O1";
    }

    @Override
    public void run(Session session) throws IOException {
        Backend.OPENCL.require();
        for (int bytes : SIZES) {
            String name = label(bytes);
            List<String> sides =
                    Session.allBackendsAnd("opencl-pinned", "opencl-heap", "scalar-records", "opencl-records");
            Timings timings = KernelContest.race(session, name, "encode", 8, bytes, sides);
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
                MemorySegment plain = Corpora.repeat(english, bytes);
                MemorySegment cas = arena.allocate(bytes, 64);
                for (int record : List.of(bytes, KernelContest.RECORD)) {
                    long[] offsets = Corpora.records(bytes, record);
                    String name = label(bytes) + (record == bytes ? "/opencl/" : "/opencl-records/");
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
