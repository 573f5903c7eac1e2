package dev.algsig.bench.pages;

import dev.algsig.bench.harness.Session;
import dev.algsig.bench.harness.Target;
import dev.algsig.bench.harness.Timings;
import java.util.List;

/** G1: two symbols of GF(2^16) for each page of 16 KiB, from memory and from the cache. */
public final class PageTarget implements Target {
    private static final int LARGE = 64 << 20;
    private static final int SMALL = 256 << 10;

    @Override
    public String id() {
        return "G1";
    }

    @Override
    public void run(Session session) {
        for (int bytes : new int[] {LARGE, SMALL}) {
            String name = bytes == LARGE ? "pages" : "pages/in-cache";
            Timings timings = session.race(
                    name, PageContest.class, List.of("2", "" + bytes), Session.allBackendsAnd("sha1", "crc32c"), bytes);
            session.faster(name, timings, "best", "sha1", 5);
            session.faster(name, timings, "best", "crc32c", 0.5);
        }
        session.race("64-bit", PageContest.class, List.of("4", "" + LARGE), Session.allBackendsAnd(), LARGE);
    }
}
