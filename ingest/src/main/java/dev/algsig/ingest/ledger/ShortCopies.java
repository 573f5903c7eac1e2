package dev.algsig.ingest.ledger;

import dev.algsig.ingest.file.InputFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Recognizes the copy of a log that has less than the store. Rotation copies or compresses a log, and then empties or removes it. Lines
 * that are written in between are not in the copy, but an update may have stored them.
 *
 * <p>A fingerprint cannot prove that a shorter text is the start of its own, so this goes by the name, the first bytes and the time. A
 * later log may start with the same banner, but it was written after the entry's last lines, and a copy that lacks those was not.
 */
final class ShortCopies {
    private final Survey survey;
    private final TextComparer comparer;
    private final Set<StoredFile> missed;
    private final Map<String, List<StoredFile>> byFirstWord = new HashMap<>();

    /** Takes the entries that have gone from their paths since the last update. */
    ShortCopies(Survey survey, Set<StoredFile> missed) {
        this.survey = survey;
        this.missed = missed;
        comparer = survey.comparer;
        for (StoredFile stored : survey.unclaimed) {
            byFirstWord
                    .computeIfAbsent(firstWord(survey.ledger.targetOf(stored.location)), _ -> new ArrayList<>())
                    .add(stored);
        }
    }

    /** Returns the part of a name that no rotation changes. */
    private static String firstWord(String path) {
        return LogNames.nameOf(path).split("[._-]", 2)[0];
    }

    /** Lets a file claim the entry of which it is a short copy, and returns whether there is one. */
    boolean claim(InputFile file) throws IOException {
        List<StoredFile> candidates = new ArrayList<>();
        for (StoredFile stored : byFirstWord.getOrDefault(firstWord(file.location()), List.of())) {
            if (survey.unclaimed.contains(stored)
                    && (missed.contains(stored) || isOlder(file, stored))
                    && isNamedAfter(file, stored)) {
                candidates.add(stored);
            }
        }
        if (candidates.isEmpty()) {
            return false;
        }
        byte[] head = comparer.head(file);
        boolean hasHead = head.length == Fingerprint.HEAD_BYTES && head[0] != 0;
        int firstLine = hasHead ? FirstLine.UNKNOWN : comparer.firstLine(file);
        for (StoredFile stored : candidates) {
            boolean startsAlike = hasHead
                    ? stored.text().hasHead(head)
                    : firstLine != FirstLine.UNKNOWN
                            && firstLine == stored.bookmark.firstLine()
                            && isOlder(file, stored);
            if (startsAlike
                    && !survey.isInPlace(stored)
                    && comparer.isShorter(file, stored.text().length())) {
                if (!isOlder(file, stored)) {
                    survey.warnings()
                            .add(file.name() + ": it starts as " + stored.name + " did, and is shorter, so it is taken"
                                    + " for a copy and not added; if it is none, add it without --update");
                }
                survey.claimLonger(file, stored);
                return true;
            }
        }
        return false;
    }

    private static boolean isOlder(InputFile file, StoredFile stored) throws IOException {
        return Stamp.modified(file) <= stored.stamp.modified();
    }

    /** Tells whether a file is named as a copy of an entry's file, or as another copy of the same log. */
    private boolean isNamedAfter(InputFile file, StoredFile stored) throws IOException {
        String origin = survey.ledger.targetOf(stored.location);
        List<String> originals = LogNames.originalsOf(file.location());
        for (String log : LogNames.originalsOf(origin)) {
            if (originals.contains(log) && !LogNames.isDoubtfulCopyOf(origin, log)) {
                return true;
            }
        }
        return originals.contains(LogNames.nameOf(origin))
                || (!file.location().equals(origin)
                        && LogNames.resembles(file.location(), origin)
                        && isEmptiedInPlace(stored));
    }

    private boolean isEmptiedInPlace(StoredFile stored) throws IOException {
        InputFile now = survey.files.get(stored.location);
        return now != null && Stamp.key(now) == stored.stamp.key();
    }
}
