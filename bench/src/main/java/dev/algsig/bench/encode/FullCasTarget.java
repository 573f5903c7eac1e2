package dev.algsig.bench.encode;

import dev.algsig.bench.harness.Session;
import dev.algsig.bench.harness.Target;
import dev.algsig.bench.harness.Timings;
import java.util.List;

/** E1: the full CAS in GF(2^8). */
public final class FullCasTarget implements Target {
    @Override
    public String id() {
        return "E1";
    }

    @Override
    public void run(Session session) {
        for (String operation : List.of("encode", "decode")) {
            Timings timings = KernelContest.race(
                    session,
                    operation,
                    operation,
                    8,
                    KernelContest.LARGE,
                    Session.allBackendsAnd("vector-heap", "native-heap", "memcpy"));
            session.faster(operation, timings, "vector", "scalar", 4);
            session.faster(operation, timings, "native", "scalar", 8);
            session.faster(operation, timings, "native", "memcpy", 0.8);
            KernelContest.race(
                    session,
                    operation + "/in-cache",
                    operation,
                    8,
                    KernelContest.SMALL,
                    Session.allBackendsAnd("memcpy"));
            if (session.hasAvx2()) {
                String name = operation + "/avx2";
                Timings avx2 = session.raceWithAvx2(
                        name,
                        KernelContest.class,
                        List.of(operation, "8", "" + KernelContest.LARGE),
                        Session.backendsAnd("memcpy"),
                        KernelContest.LARGE);
                session.faster(name, avx2, "native", "memcpy", 0.6);
            }
        }
    }
}
