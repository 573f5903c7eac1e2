package dev.algsig.ingest.time;

import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How records get their times.
 *
 * @param field the column or key that holds a record's time, or null to find it in the record's line or row
 * @param formats the forms that the user has named, each a pattern of {@link java.time.format.DateTimeFormatter} or {@code unix}
 * @param zone that of times which state no offset
 */
public record Timing(@Nullable String field, List<String> formats, ZoneId zone) {
    public Timing {
        formats = List.copyOf(formats);
        for (String format : formats) {
            // A bad format is refused before any file is read.
            var _ = TimeForm.named(format);
        }
        if (field != null && field.isBlank()) {
            throw new IllegalArgumentException("a field's name is empty; give at least one character");
        }
    }
}
