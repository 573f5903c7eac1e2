package dev.algsig.cli.search;

import static dev.algsig.cli.command.Declaration.value;

import dev.algsig.cli.command.Declaration;
import dev.algsig.cli.command.OptionGroup;
import dev.algsig.match.Search;
import java.util.List;

/** {@code -A}, {@code -B} and {@code -C}. As in grep, the first two count for more than the third, wherever they stand. */
final class ContextOptions implements OptionGroup {
    private static final int UNSET = -1;

    private int after = UNSET;
    private int before = UNSET;
    private int around = UNSET;
    private boolean negative;

    @Override
    public void declare(List<Declaration<?>> options) {
        options.add(value(
                "-A --after-context",
                "N",
                Integer.class,
                "Print the N lines after each selected one too.",
                lines -> after = take(lines)));
        options.add(value(
                "-B --before-context",
                "N",
                Integer.class,
                "Print the N lines before it too.",
                lines -> before = take(lines)));
        options.add(value(
                "-C --context",
                "N",
                Integer.class,
                "Print the N lines on either side too.",
                lines -> around = take(lines)));
    }

    private int take(int lines) {
        negative |= lines < 0;
        return lines;
    }

    void check() {
        if (negative) {
            throw new IllegalArgumentException("-A, -B and -C take a number of lines, which must be at least 0");
        }
    }

    boolean isGiven() {
        return after != UNSET || before != UNSET || around != UNSET;
    }

    Search applyTo(Search search) {
        return search.context(orAround(before), orAround(after));
    }

    private int orAround(int lines) {
        return lines != UNSET ? lines : Math.max(0, around);
    }
}
