package dev.algsig.ingest.ledger;

import dev.algsig.ingest.file.FileSelection;
import dev.algsig.ingest.file.InputFile;
import dev.algsig.source.Times;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Plans to make a store hold just what the files do, under their present names. So a file can continue only the entry at its own path,
 * and any other change replaces its records.
 */
public final class MirrorSurvey {
    private final Survey survey;
    private final boolean hasNewGlobs;

    /** With {@code hasNewGlobs}, archives are read again, since other members of them may be chosen now. */
    public MirrorSurvey(Survey survey, boolean hasNewGlobs) {
        this.survey = survey;
        this.hasNewGlobs = hasNewGlobs;
    }

    /** Plans the readings, and returns the entries whose records must go because their files have, or are excluded. */
    public List<StoredFile> plan() throws IOException {
        List<InputFile> left = survey.apply(survey.files.values(), this::claimUnchanged);
        // A folder may have been moved together with its store.
        Map<String, StoredFile> moved = new HashMap<>();
        survey.unclaimed.stream()
                .filter(stored -> !stored.displaced && survey.isAbsent(stored))
                .forEach(stored -> moved.put(stored.name, stored));
        survey.apply(left, file -> {
            StoredFile here = survey.ledger.at(file.location());
            StoredFile own = here != null ? here : moved.remove(file.name());
            if (own == null || !isMirrored(own, file) || !survey.claim(file, List.of(own))) {
                survey.addNew(file, own);
            }
            return true;
        });
        return survey.unclaimed.stream()
                .filter(stored -> survey.wasLookedFor(stored)
                        && (stored.displaced || survey.isAbsent(stored) || isExcluded(stored)))
                .toList();
    }

    /** A stamp of version 1 has no change time, so it would not show an edit that kept the size and the modification time. */
    private boolean claimUnchanged(InputFile file) throws IOException {
        StoredFile own = survey.ledger.at(file.location());
        return own != null
                && isMirrored(own, file)
                && (own.stamp.changed() != Times.NONE || file.changed() == null)
                && survey.claimUnchanged(file);
    }

    /** Tells whether the stored records are those that reading the file would give: each once, under its name, and with these options. */
    private boolean isMirrored(StoredFile stored, InputFile file) {
        return stored.bookmark.shape() == survey.comparer.readers().shape()
                && stored.ids.count() <= stored.bookmark.records()
                && LogNames.nameOf(stored.name).equals(LogNames.nameOf(file.name()))
                && !(hasNewGlobs && FileSelection.isArchive(file.name()));
    }

    private boolean isExcluded(StoredFile stored) {
        String name = survey.scope.nameOf(stored.location);
        return name != null && !survey.selection().keeps(name);
    }
}
