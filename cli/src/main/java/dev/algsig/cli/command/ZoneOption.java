package dev.algsig.cli.command;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;

/** The option {@code --zone}, and the TIME values that other options take. */
@Command
public final class ZoneOption implements OptionGroup {
    private @Nullable String name;

    @Override
    public void declare(List<Declaration<?>> options) {
        options.add(Declaration.verbatim(
                "--zone",
                "ZONE",
                "The zone of times without an offset, such as UTC, Europe/Paris or +02:00 (default: this machine's).",
                zone -> name = zone));
    }

    boolean isGiven() {
        return name != null;
    }

    /** Returns the zone, or throws if there is none of this name. */
    public ZoneId zone() {
        try {
            return name == null ? ZoneId.systemDefault() : ZoneId.of(name.equalsIgnoreCase("utc") ? "Z" : name);
        } catch (DateTimeException e) {
            throw new IllegalArgumentException(
                    "there is no zone '" + name + "'; give one such as UTC, Europe/Paris or +02:00", e);
        }
    }

    /** Parses the TIME that an option was given: ISO 8601, with or without a time of day and an offset, or an age such as {@code 2h}. */
    public Instant time(String option, String value) {
        String text = value.strip();
        try {
            return text.matches("([0-9]+[smhdw])+") ? Instant.now().minus(age(text)) : iso(text);
        } catch (DateTimeException | ArithmeticException | NumberFormatException e) {
            throw new IllegalArgumentException(
                    option
                            + " takes a time such as 2024-01-31, '2024-01-31 14:30' or 2024-01-31T14:30:00Z, or an age such as 90s, 15m, 2h, 7d or 4w, not '"
                            + value + "'",
                    e);
        }
    }

    private static Duration age(String text) {
        Duration age = Duration.ZERO;
        for (String part : text.split("(?<=[smhdw])", 0)) {
            long count = Long.parseLong(part, 0, part.length() - 1, 10);
            age = age.plus(
                    switch (part.charAt(part.length() - 1)) {
                        case 's' -> Duration.ofSeconds(count);
                        case 'm' -> Duration.ofMinutes(count);
                        case 'h' -> Duration.ofHours(count);
                        case 'd' -> Duration.ofDays(count);
                        default -> Duration.ofDays(count).multipliedBy(7);
                    });
        }
        return age;
    }

    private Instant iso(String text) {
        DateTimeFormatter format = new DateTimeFormatterBuilder()
                .parseCaseInsensitive()
                .append(DateTimeFormatter.ISO_LOCAL_DATE_TIME)
                .appendPattern("[ ][XXX][XX][X]")
                .toFormatter(Locale.ROOT)
                .withResolverStyle(ResolverStyle.STRICT);
        String full = text.length() <= "2024-01-31".length()
                ? text + "T00:00"
                : text.replaceFirst(" ", "T").replace(',', '.');
        TemporalAccessor parsed = format.parse(full);
        ZoneId offset = parsed.query(TemporalQueries.offset());
        return LocalDateTime.from(parsed)
                .atZone(offset != null ? offset : zone())
                .toInstant();
    }
}
