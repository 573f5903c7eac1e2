package dev.algsig.ingest.time;

import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * How records get their times.
 *
 * @param field the column or key that holds a record's time, or null to take the first time in its line
 * @param zone that of times which state no offset
 */
public record Timing(@Nullable String field, ZoneId zone) {
    public Timing {
        if (field != null && field.isBlank()) {
            throw new IllegalArgumentException("a field's name is empty; give at least one character");
        }
    }
}
