package dev.algsig.ingest.ledger;

import dev.algsig.ingest.decode.Compression;
import dev.algsig.ingest.file.InputException;
import dev.algsig.ingest.file.InputFile;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Recognizes the copy that rotation makes of a log while the original is still there. Such a copy is left alone: once the original has
 * been emptied or removed, it continues the original's entry.
 */
final class LiveCopies {
    private final Survey survey;
    private final TextComparer comparer;
    private final Map<String, Boolean> beingCompressed = new HashMap<>();
    private @Nullable FilesByHead claimed;

    LiveCopies(Survey survey) {
        this.survey = survey;
        comparer = survey.comparer;
    }

    /**
     * Tells whether a file such as {@code app.log.1.gz} has nothing but the start of {@code app.log.1}, which is still there. It may be cut
     * off, since the compressor may not have finished.
     */
    boolean isBeingCompressed(InputFile file) {
        return beingCompressed.computeIfAbsent(file.location(), location -> {
            String plain = Compression.withoutSuffixes(location);
            if (plain.equals(location) || !(LogNames.isLog(plain) || LogNames.isRetired(plain))) {
                return false;
            }
            InputFile original = Folders.find(plain, plain);
            StoredFile own = survey.ledger.at(location);
            try {
                boolean isWanted = survey.files.containsKey(plain) || !survey.files.containsKey(location);
                return original != null
                        && isWanted
                        && (own == null || own.stamp.key() != Stamp.key(file))
                        && comparer.isReadablePartStartOf(file, original);
            } catch (IOException _) {
                return false;
            }
        });
    }

    /**
     * Tells whether to leave a new file for a later update, given the live log after which it is named, if there is one. A file that may
     * be either a copy or a file of its own is not left, and gets a warning.
     */
    boolean mustWait(InputFile file, @Nullable InputFile log) throws IOException {
        boolean repeatsLog = log != null && repeats(file, log);
        if (log != null && ((repeatsLog && isSurelyCopy(file, log)) || wasJustRotated(log))) {
            return true;
        }
        if (survey.caller.canPostpone() && resemblesClaimed(file) && survey.caller.postpones(file)) {
            return true;
        }
        if (log != null && repeatsLog && !comparer.isShorter(file, 1)) {
            survey.warnings()
                    .add(file.name() + ": all its text is also at the start of " + log.name() + ", and both are stored;"
                            + " if it is a copy that rotation is making, those lines are there twice, and 'algsig delete --name'"
                            + " can remove the copy's");
        }
        return false;
    }

    /** A log that cannot be read fails by itself, and must not take the file with it. */
    private boolean repeats(InputFile file, InputFile log) throws IOException {
        try {
            return file.size() > 0 && comparer.isReadablePartStartOf(file, log);
        } catch (InputException _) {
            return false;
        }
    }

    /** Tells whether a file starts like an entry that another file continues, and has a name like that one's. */
    private boolean resemblesClaimed(InputFile file) throws IOException {
        if (claimed == null) {
            claimed = new FilesByHead(survey.claimants().keySet());
        }
        return !claimed.isEmpty()
                && claimed.like(comparer.head(file)).stream()
                        .anyMatch(stored -> LogNames.resembles(file.location(), stored.location));
    }

    /**
     * Two short logs may well start alike, as with a line {@code started}. So a short file with a rotated name is a copy only if it was
     * written after the log, or if the log has kept its stored text and has only grown.
     */
    private boolean isSurelyCopy(InputFile file, InputFile log) throws IOException {
        return (LogNames.isLog(log.location()) || !survey.files.containsKey(file.location()) || hasRotatedBefore(log))
                && (!comparer.isShorter(file, Fingerprint.HEAD_BYTES)
                        || Stamp.modified(file) > Stamp.modified(log)
                        || (survey.isContinuedInPlace(log.location())
                                && (Stamp.modified(file) == Stamp.modified(log)
                                        || comparer.isShorter(file, log.size()))));
    }

    /** Tells whether a text that was stored from a file has since been found under a rotated name. */
    private boolean hasRotatedBefore(InputFile log) {
        return survey.ledger.files().stream()
                .anyMatch(
                        stored -> stored.name.equals(log.name()) && LogNames.isCopyOf(stored.location, log.location()));
    }

    /** A rotation since the walk makes all that was found out about the log useless. */
    private static boolean wasJustRotated(InputFile log) throws IOException {
        InputFile now = Folders.find(log.name(), log.location());
        return now == null || now.size() < log.size() || !Objects.equals(now.key(), log.key());
    }
}
