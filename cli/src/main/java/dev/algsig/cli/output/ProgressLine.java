package dev.algsig.cli.output;

import java.util.Locale;

/** The text of a progress bar, short enough for a narrow terminal. */
final class ProgressLine {
    static final long MEGABYTE = 1_000_000;
    private static final int WIDTH = 20;

    private ProgressLine() {}

    static String of(String label, long done, long total, double seconds) {
        if (done == 0) {
            return label + " " + clock(seconds);
        }
        String rate = String.format(Locale.ROOT, "%.1f MB/s", done / seconds / MEGABYTE);
        if (done > total) {
            return label + " " + done / MEGABYTE + " MB " + rate;
        }
        double share = (double) done / total;
        int filled = (int) (share * WIDTH);
        return label + " [" + "#".repeat(filled) + "-".repeat(WIDTH - filled) + "] " + (int) (100 * share) + "% " + rate
                + " " + clock(seconds / share - seconds) + " left";
    }

    private static String clock(double seconds) {
        long whole = Math.round(seconds);
        return String.format(Locale.ROOT, "%d:%02d", whole / 60, whole % 60);
    }
}
