package dev.algsig.bench.harness;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** Times work that takes seconds, such as adding a corpus. A single run of it can take twice as long as the next on a shared machine. */
public final class Turns {
    /** Work that times itself, so that it can leave out its preparation. */
    public interface Work {
        double time() throws IOException;
    }

    private static final int TURNS = 3;

    private Turns() {}

    /** Has the sides take three turns, or one if {@code quick}, and returns the median time of each. */
    public static double[] medians(boolean quick, List<Work> sides) throws IOException {
        int turns = quick ? 1 : TURNS;
        double[][] times = new double[sides.size()][turns];
        for (int turn = 0; turn < turns; turn++) {
            for (int side = 0; side < sides.size(); side++) {
                times[side][turn] = sides.get(side).time();
            }
        }
        return Arrays.stream(times)
                .mapToDouble(side -> Arrays.stream(side).sorted().toArray()[turns / 2])
                .toArray();
    }
}
