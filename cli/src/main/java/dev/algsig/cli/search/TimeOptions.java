package dev.algsig.cli.search;

import static dev.algsig.cli.command.Declaration.value;

import dev.algsig.cli.command.Declaration;
import dev.algsig.cli.command.InputOptions;
import dev.algsig.cli.command.OptionGroup;
import dev.algsig.match.Search;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The times that a search keeps to: {@code --since} and {@code --until}. */
final class TimeOptions implements OptionGroup {
    private final InputOptions input;
    private @Nullable String since;
    private @Nullable String until;
    private Instant from = Instant.MIN;
    private Instant to = Instant.MAX;

    TimeOptions(InputOptions input) {
        this.input = input;
    }

    @Override
    public void declare(List<Declaration<?>> options) {
        options.add(value(
                "--since",
                "TIME",
                String.class,
                "Only records from this time on: ISO 8601, or an age such as 2h.",
                time -> since = time));
        options.add(value("--until", "TIME", String.class, "Only records before this time.", time -> until = time));
    }

    /** Parses the times, and has files read with theirs. Call it before the readers are made. */
    void resolve() {
        if (hasTimes()) {
            input.implyTimes();
            from = since == null ? from : input.zone().time("--since", since);
            to = until == null ? to : input.zone().time("--until", until);
            if (from.isAfter(to)) {
                throw new IllegalArgumentException("--since " + since + " is later than --until " + until);
            }
        }
    }

    Search applyTo(Search search) {
        return hasTimes() ? search.times(from, to) : search;
    }

    /** Parses a length of time such as {@code 500ms}, {@code 1.5s} or {@code 2m}. */
    static Duration span(String option, String text) {
        Matcher parts = Pattern.compile("([0-9]{1,9}(?:\\.[0-9]+)?)(ms|[smhd])").matcher(text);
        if (!parts.matches()) {
            throw new IllegalArgumentException(
                    option + " takes a length of time such as 500ms, 5s, 2m or 1h, not '" + text + "'");
        }
        long millisPerUnit = switch (parts.group(2)) {
            case "ms" -> 1;
            case "s" -> 1000;
            case "m" -> 60_000;
            case "h" -> 3_600_000;
            default -> 86_400_000;
        };
        return Duration.ofMillis(Math.round(Double.parseDouble(parts.group(1)) * millisPerUnit));
    }

    private boolean hasTimes() {
        return since != null || until != null;
    }
}
