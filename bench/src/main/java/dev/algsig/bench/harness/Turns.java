package dev.algsig.bench.harness;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** Times long work in turns, since on a shared machine one run can take twice as long as the next. */
public final class Turns {
    /** Work that times itself, so that it can leave out its preparation. */
    public interface Work {
        double time() throws IOException;
    }

    private static final int TURNS = 3;

    private Turns() {}

    /** Has the sides take three turns, or one if {@code quick}, and returns the median time of each. */
    public static double[] medians(boolean quick, List<Work> sides) throws IOException {
        return medians(quick ? 1 : TURNS, sides);
    }

    /** Has the sides take turns, and returns the median time of each. */
    public static double[] medians(int turns, List<Work> sides) throws IOException {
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
