package dev.algsig.bench.encode;

import dev.algsig.bench.harness.Session;
import dev.algsig.bench.harness.Target;
import dev.algsig.bench.harness.Timings;
import java.util.List;

/** E2: GF(2^16), the partial CAS of size 4, and 32-bit signatures of 8-grams. */
public final class OtherKernelsTarget implements Target {
    @Override
    public String id() {
        return "E2";
    }

    @Override
    public void run(Session session) {
        measure(session, "encode", 16);
        measure(session, "decode", 16);
        for (String operation : List.of("partial-encode", "partial-decode", "grams")) {
            measure(session, operation, 8);
            measure(session, operation, 16);
        }
    }

    private static void measure(Session session, String operation, int bits) {
        String name = operation + "/GF" + bits;
        Timings timings = KernelContest.race(
                session, name, operation, bits, KernelContest.LARGE, Session.allBackendsAnd("memcpy"));
        session.faster(name, timings, "vector", "scalar", 3);
        session.faster(name, timings, "native", "scalar", 6);
        if (!session.isQuick()) {
            KernelContest.race(
                    session, name + "/in-cache", operation, bits, KernelContest.SMALL, Session.backendsAnd("memcpy"));
        }
    }
}
