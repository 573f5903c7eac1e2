package dev.algsig.ingest.ledger;

import dev.algsig.ingest.decode.Compression;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Knows the names that rotation gives to the copies of a log. It adds a <em>mark</em>, which is a number, a date or {@code old}, at the
 * end or before the extension, and may compress the result: {@code app.log.1}, {@code app.log-20240131.gz}, {@code app-2024-01-31.log}.
 * The methods take paths, with slashes.
 */
final class LogNames {
    private static final String SEPARATORS = ".-_";
    private static final int DIGITS_OF_A_DATE = 6;

    private LogNames() {}

    /** Returns a path's folder, with the slash at its end. */
    static String folderOf(String path) {
        return path.substring(0, path.lastIndexOf('/') + 1);
    }

    static String nameOf(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    /** Returns the start that a file's name shares with those of all its copies, which is the name without its extension. */
    static String stemOf(String path) {
        String name = nameOf(path);
        int dot = name.lastIndexOf('.');
        return dot > 0 ? name.substring(0, dot) : name;
    }

    /** Tells whether a file is named like a log, as {@code app.log}, {@code access_log} and {@code syslog} are. */
    static boolean isLog(String path) {
        return nameOf(path).toLowerCase(Locale.ROOT).contains("log");
    }

    /** Tells whether a file lies beside another and starts with its stem. That suggests a copy only together with its content. */
    static boolean resembles(String path, String original) {
        return folderOf(path).equals(folderOf(original)) && nameOf(path).startsWith(stemOf(original));
    }

    /** Tells whether a file, in whatever folder, has a name that rotation could have made of a log's. */
    static boolean isCopyOf(String path, String log) {
        return originalsOf(path).contains(nameOf(log));
    }

    /** Tells whether such a copy could as well be a log of its own, as {@code worker-2.log} could beside {@code worker.log}. */
    static boolean isDoubtfulCopyOf(String path, String log) {
        String name = nameOf(path);
        return !name.startsWith(stemOf(log) + ".")
                && !name.startsWith(nameOf(log))
                && name.equals(Compression.withoutSuffixes(name))
                && name.length() - nameOf(log).length() <= DIGITS_OF_A_DATE;
    }

    /** Tells whether a name ends as only that of a rotated copy does, so that the file is no live log. */
    static boolean isRetired(String path) {
        String name = nameOf(path);
        for (String original : originalsOf(path)) {
            if (name.startsWith(original)) {
                return true;
            }
        }
        return false;
    }

    /** Returns the names that a file may have had before it was rotated, without their folder. */
    static List<String> originalsOf(String path) {
        List<String> originals = new ArrayList<>();
        String name = Compression.withoutSuffixes(nameOf(path));
        if (!name.equals(nameOf(path))) {
            originals.add(name);
        }
        int extension = name.lastIndexOf('.');
        for (int at = 1; at < name.length(); at++) {
            if (isMark(name, at, name.length())) {
                originals.add(name.substring(0, at));
            } else if (isMark(name, at, extension)) {
                originals.add(name.substring(0, at) + name.substring(extension));
            }
        }
        return originals;
    }

    /** Tells whether a part of a name is a separator and a mark. */
    private static boolean isMark(String name, int from, int to) {
        if (to - from < 2 || SEPARATORS.indexOf(name.charAt(from)) < 0) {
            return false;
        }
        if (!Character.isDigit(name.charAt(from + 1))) {
            return name.substring(from + 1, to).equals("old");
        }
        return name.substring(from, to)
                .chars()
                .allMatch(letter -> Character.isDigit(letter) || (SEPARATORS + ":TZ").indexOf(letter) >= 0);
    }

    /** Tells whether a path lies between two others of a series, such as {@code app-02.log} between {@code -01} and {@code -03}. */
    static boolean isBetween(String path, String first, String last) {
        String name = Compression.withoutSuffixes(path);
        return name.compareTo(first) > 0
                && name.compareTo(last) < 0
                && areOfOneSeries(name, first)
                && areOfOneSeries(name, last);
    }

    /** Tells whether two paths differ only in their numbers. */
    static boolean areOfOneSeries(String path, String other) {
        return path.replaceAll("[0-9]+", "0").equals(other.replaceAll("[0-9]+", "0"));
    }
}
