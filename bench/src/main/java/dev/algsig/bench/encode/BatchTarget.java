package dev.algsig.bench.encode;

import dev.algsig.bench.harness.Session;
import dev.algsig.bench.harness.Target;
import dev.algsig.bench.harness.Timings;
import java.util.List;
import java.util.stream.Stream;

/** E3: a batch of 100-byte records against one long record. */
public final class BatchTarget implements Target {
    @Override
    public String id() {
        return "E3";
    }

    @Override
    public void run(Session session) {
        List<String> backends = Session.cpuBackends();
        List<String> sides = backends.stream()
                .flatMap(backend -> Stream.of(backend, backend + "-records"))
                .toList();
        for (String operation : List.of("encode", "decode")) {
            Timings timings = KernelContest.race(session, operation, operation, 8, KernelContest.LARGE, sides);
            backends.forEach(backend -> session.faster(operation, timings, backend + "-records", backend, 0.5));
        }
    }
}
