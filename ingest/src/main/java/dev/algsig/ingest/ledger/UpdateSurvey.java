package dev.algsig.ingest.ledger;

import dev.algsig.ingest.file.InputFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Plans to add what a store lacks, wherever rotation has put it. The cheap and the sure come first: a file claims an entry by an unchanged
 * stamp, then by its inode and text, and then by its text alone. What is left over is new.
 *
 * <p>An entry is <em>missed</em> if the walk should have met its file, and no file has claimed it yet. Such a file may have had more lines
 * before it went, so it is looked for beyond the walk, and the user is told if it is not found.
 */
public final class UpdateSurvey {
    private final Survey survey;
    private final Ledger ledger;
    private final NearbyFiles nearby;
    private final LogWatch watch;
    private final LiveCopies copies;
    private final Map<Integer, List<StoredFile>> byKey = new HashMap<>();

    public UpdateSurvey(Survey survey) {
        this.survey = survey;
        ledger = survey.ledger;
        nearby = new NearbyFiles(survey);
        watch = new LogWatch(survey);
        copies = new LiveCopies(survey);
    }

    /** Plans the readings, and returns the live logs that are gone without a copy. That an old copy has expired is no news. */
    public List<StoredFile> plan() throws IOException {
        List<InputFile> left = survey.apply(survey.files.values(), survey::claimUnchanged);
        for (StoredFile stored : survey.unclaimed) {
            byKey.computeIfAbsent(stored.stamp.key(), _ -> new ArrayList<>()).add(stored);
        }
        byKey.remove(0);
        left = survey.apply(left, file -> claimByInode(file, _ -> true));

        List<StoredFile> missed = survey.unclaimed.stream()
                .filter(stored -> !stored.displaced
                        && survey.wasLookedFor(stored)
                        && survey.selection().reads(stored.name))
                .toList();
        Set<StoredFile> wanted = new HashSet<>(missed);
        List<InputFile> beside = survey.apply(nearby.beside(missed), survey::claimUnchanged);
        beside = survey.apply(beside, file -> claimByInode(file, wanted::contains));

        FilesByHead all = new FilesByHead(survey.unclaimed);
        left = survey.apply(left, file -> claimByText(file, all));
        FilesByHead missedHeads = new FilesByHead(unclaimed(missed));
        Survey.Rule continuesMissed = file -> survey.claim(file, movedLike(file, missedHeads));
        beside = survey.apply(beside, continuesMissed);
        List<InputFile> around = survey.apply(nearby.around(gone(missed)), quietly(continuesMissed));

        ShortCopies shortCopies = new ShortCopies(survey, wanted);
        Survey.Rule isShortCopy = file -> !copies.isBeingCompressed(file) && shortCopies.claim(file);
        left = survey.apply(left, isShortCopy);
        survey.apply(beside, isShortCopy);
        survey.apply(around, quietly(isShortCopy));

        List<InputFile> rotated = survey.apply(watch.newCopies(), survey::claimUnchanged);
        rotated = survey.apply(rotated, file -> claimByText(file, all));
        survey.apply(survey.apply(rotated, isShortCopy), this::addNew);
        survey.apply(left, this::addNew);

        List<StoredFile> lost = gone(missed);
        lost.forEach(ledger::displace);
        return lost.stream().filter(this::wasLive).toList();
    }

    /** Returns those of some entries that no file has claimed, and whose text is no longer at their paths. */
    private List<StoredFile> gone(List<StoredFile> entries) {
        return unclaimed(entries).stream()
                .filter(stored -> !survey.isInPlace(stored))
                .toList();
    }

    /** A file in a folder that nobody has named may be anyone's, so it is no failure if it cannot be read. */
    private static Survey.Rule quietly(Survey.Rule rule) {
        return file -> {
            try {
                return rule.settles(file);
            } catch (IOException _) {
                return true;
            }
        };
    }

    private List<StoredFile> unclaimed(List<StoredFile> entries) {
        return entries.stream().filter(survey.unclaimed::contains).toList();
    }

    private boolean claimByInode(InputFile file, Predicate<StoredFile> allowed) throws IOException {
        return survey.claim(
                file,
                byKey.getOrDefault(Stamp.key(file), List.of()).stream()
                        .filter(allowed)
                        .toList());
    }

    private boolean claimByText(InputFile file, FilesByHead heads) throws IOException {
        if (copies.isBeingCompressed(file)) {
            return true;
        }
        List<StoredFile> candidates = movedLike(file, heads);
        StoredFile own = ledger.at(file.location());
        if (own != null) {
            candidates.add(own);
        }
        return survey.claim(file, candidates);
    }

    /** Returns the unclaimed entries that start as a file does, and are no longer at their own paths. */
    private List<StoredFile> movedLike(InputFile file, FilesByHead heads) throws IOException {
        List<StoredFile> moved = new ArrayList<>();
        if (heads.isEmpty() || copies.isBeingCompressed(file)) {
            return moved;
        }
        for (StoredFile stored : heads.like(survey.comparer.head(file))) {
            if (survey.unclaimed.contains(stored)
                    && (stored.displaced || (!stored.location.equals(file.location()) && !survey.isInPlace(stored)))) {
                moved.add(stored);
            }
        }
        return moved;
    }

    private boolean addNew(InputFile file) throws IOException {
        StoredFile own = ledger.at(file.location());
        boolean failedBefore = own != null && own.text().length() < 0;
        if (failedBefore) {
            survey.addNew(file, own);
        } else if (!copies.mustWait(file, watch.originalOf(file))) {
            survey.addNew(file, null);
        }
        return true;
    }

    private boolean wasLive(StoredFile stored) {
        String folder = LogNames.folderOf(stored.location);
        if (stored.text().length() < 0
                || LogNames.isRetired(stored.location)
                || LogNames.originalsOf(stored.location).stream().anyMatch(name -> survey.folders.has(folder, name))) {
            return false;
        }
        return survey.files.containsKey(stored.location)
                || survey.scope.isRoot(stored.location)
                || (LogNames.isLog(stored.location)
                        && LogNames.originalsOf(stored.location).isEmpty());
    }
}
