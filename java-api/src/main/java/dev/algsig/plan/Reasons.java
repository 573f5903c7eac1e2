package dev.algsig.plan;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The choices of a plan in words, for {@code Search.explain}. A search that is run gathers none, and pays nothing for them. */
public final class Reasons {
    public static final Reasons UNWANTED = new Reasons(null);

    private final @Nullable List<String> lines;

    /** Adds each reason to a list. */
    public Reasons(@Nullable List<String> lines) {
        this.lines = lines;
    }

    public boolean areWanted() {
        return lines != null;
    }

    public void add(String reason) {
        if (lines != null) {
            lines.add(reason);
        }
    }

    /** Returns a number with its noun, such as {@code 2 blocks}. */
    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}
