package dev.algsig.ingest.time;

import dev.algsig.ingest.file.InputFile;
import java.util.EnumMap;
import java.util.Map;

/** The reasons to think that some of a file's times are wrong or missing. Each gives one warning, which quotes its first case. */
final class Doubts {
    enum Kind {
        AMBIGUOUS(
                "the date %s is ambiguous, so times like it are not read; give --time-format, such as 'dd/MM/yyyy HH:mm:ss'"),
        UNREAD(
                "some times%s cannot be read, so their records take the time of the one before, if any; give --time-format"),
        PARTLY_READ("some times%s are read only in part; give --time-format"),
        ZONE(
                "some times%s have a zone that is not certain, and are read as local times; give their --zone, or --time-format"),
        YEAR(
                "some times%s have no year, so the file's date supplies one, though their lines have another date; give --time-format"),
        IN_TEXT("some times%s are dates within the text, and may not be those of the lines; give --time-format"),
        ELSEWHERE("some lines%s have a time at another place than the file's, and take that of the line before;"
                + " give --time-format or --time-field to choose the place"),
        SPREAD(
                "some times%s stand in JSON objects that are spread over lines, so they may be nested ones, and the lines"
                        + " above them lack them; give --format jsonl and --field to read whole objects"),
        MISLED(
                "its first records suggested another place or form of times than later ones, so they may have wrong times;"
                        + " give one --time-format or --time-field that fits them all"),
        NO_FORMAT_FITS("no --time-format fits it, so its times are read as --time auto reads them");

        private final String message;

        Kind(String message) {
            this.message = message;
        }
    }

    private final Map<Kind, String> cases = new EnumMap<>(Kind.class);

    boolean has(Kind kind) {
        return cases.containsKey(kind);
    }

    void add(Kind kind, String quoted) {
        cases.putIfAbsent(kind, quoted);
    }

    /** Adds a case from a part of a line. Later cases of its kind cost nothing. */
    void add(Kind kind, Cursor text, int from, int to) {
        if (!has(kind)) {
            add(kind, text.quote(from, to));
        }
    }

    /** Adds text that is not read, though it is a time or stands where one should. */
    void addUnread(Cursor text, int from, int to) {
        text.at = from;
        text.number(2);
        int divider = text.peek();
        boolean ambiguous = text.digits > 0 && text.acceptOneOf("/.-") && text.number(2) > 0 && text.accept(divider);
        if (!ambiguous || text.number(4) < 0 || text.digits < 2) {
            add(Kind.UNREAD, text, from, to);
        } else if (!has(Kind.AMBIGUOUS)) {
            add(Kind.AMBIGUOUS, text.quote(from, text.at).replace("'", ""));
        }
    }

    /** Without {@code examples} the warnings are the same from one update to the next, so that a follower gives each only once. */
    void report(InputFile file, boolean examples) {
        for (Map.Entry<Kind, String> doubt : cases.entrySet()) {
            String example = examples ? ", as in " + doubt.getValue() + "," : "";
            file.warn(doubt.getKey()
                    .message
                    .replace("%s", doubt.getKey() == Kind.AMBIGUOUS ? doubt.getValue() : example));
        }
    }
}
