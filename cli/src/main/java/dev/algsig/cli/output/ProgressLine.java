package dev.algsig.cli.output;

import java.util.Locale;

/** The text of a progress bar. The percentage comes first, since a narrow terminal shows only the start. */
final class ProgressLine {
    static final long MEGABYTE = 1_000_000;
    private static final int WIDTH = 20;

    /** Before this, the time so far is mostly that of starting. */
    private static final double MIN_SHARE_TO_ESTIMATE = 0.05;

    private ProgressLine() {}

    static String ofBytes(String label, long done, long total, double seconds) {
        if (done == 0) {
            return ofShare(label, 0, seconds);
        }
        String amount =
                done > total ? label + " " + done / MEGABYTE + " MB" : ofShare(label, (double) done / total, seconds);
        return amount + String.format(Locale.ROOT, ", %.1f MB/s", done / seconds / MEGABYTE);
    }

    static String ofShare(String label, double share, double seconds) {
        if (share == 0) {
            return label + " " + clock(seconds);
        }
        int filled = (int) (share * WIDTH);
        return String.format(
                Locale.ROOT,
                "%s %2d%% [%s]%s",
                label,
                (int) (100 * share),
                "#".repeat(filled) + "-".repeat(WIDTH - filled),
                share < MIN_SHARE_TO_ESTIMATE ? "" : " " + clock(seconds / share - seconds) + " left");
    }

    private static String clock(double seconds) {
        long whole = Math.round(seconds);
        return String.format(Locale.ROOT, "%d:%02d", whole / 60, whole % 60);
    }
}
