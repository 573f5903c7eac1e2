package dev.algsig.cli.store;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Sizes in bytes, as options take them and as people read them. */
final class Sizes {
    private static final String UNITS = "KMGT";

    private Sizes() {}

    /** Parses the value of {@code --keep-bytes}. As in GNU's tools, K and KiB are 1,024, and KB is 1,000. */
    static long parse(String size) {
        Matcher parts = Pattern.compile("([0-9]+(?:\\.[0-9]+)?) ?(?:([KMGT])(IB|B)?|B)?")
                .matcher(size.toUpperCase(Locale.ROOT));
        if (!parts.matches()) {
            throw new IllegalArgumentException(
                    "--keep-bytes takes a size such as 500000, 200M or 1.5G, not '" + size + "'");
        }
        int power = parts.group(2) == null ? 0 : UNITS.indexOf(parts.group(2)) + 1;
        BigDecimal unit =
                BigDecimal.valueOf("B".equals(parts.group(3)) ? 1000 : 1024).pow(power);
        return new BigDecimal(parts.group(1))
                .multiply(unit)
                .min(BigDecimal.valueOf(Long.MAX_VALUE))
                .longValue();
    }

    static String describe(long bytes) {
        double size = (double) bytes;
        int power = 0;
        for (; size >= 999.95 && power < UNITS.length(); power++) {
            size /= 1000;
        }
        return power == 0 ? bytes + " B" : String.format(Locale.ROOT, "%.1f %cB", size, UNITS.charAt(power - 1));
    }
}
