package dev.algsig.ingest.ledger;

import dev.algsig.ingest.file.InputException;
import dev.algsig.ingest.file.InputFile;
import dev.algsig.ingest.ledger.Reading.Purpose;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Compares the files that are there now with a {@link Ledger}, and says what must be read. A file is a stored one if its text starts
 * with all that was stored of that one. Each stored file is claimed by at most one file, and by none but its own while that still has
 * its text. So two files with equal content stay two files.
 *
 * <p>The cheap and the sure come first: an unchanged stamp, then the same inode, and then any stored file that has lost its place.
 */
public final class Survey {
    /** What the survey asks of the update that runs it. */
    public interface Caller {
        /** Takes the failure to read a file, which is then left out. */
        void failure(InputFile file, IOException failure) throws IOException;

        /** Tells whether a long file's tail is proof enough of its text, because an earlier survey has checked the rest. */
        default boolean trustsTails() {
            return false;
        }

        /** Tells whether another survey will follow soon. */
        default boolean canPostpone() {
            return false;
        }

        /** Tells whether to leave a new file for later, because it may be a copy whose original is about to be emptied or removed. */
        default boolean postpones(InputFile copy) throws IOException {
            return false;
        }

        /** Tells whether to read a file this time. One that keeps failing need not be tried again at once. */
        default boolean isDue(InputFile file) {
            return true;
        }
    }

    /** A test that settles what a file is, or returns false. */
    private interface Rule {
        boolean settles(InputFile file) throws IOException;
    }

    private final Ledger ledger;
    private final Texts texts;
    private final Caller caller;
    private final Set<String> rootNames = new HashSet<>();
    private final Set<String> rootLocations = new HashSet<>();
    private final Map<String, InputFile> files = new LinkedHashMap<>();
    private final Set<StoredFile> unclaimed;
    private final Map<StoredFile, Boolean> inPlace = new HashMap<>();
    private final List<Reading> readings = new ArrayList<>();
    private final List<StoredFile> gone = new ArrayList<>();

    /** Takes the paths that were named, and the regular files that a walk has found there. */
    public Survey(Ledger ledger, Texts texts, List<InputFile> roots, List<InputFile> found, Caller caller) {
        this.ledger = ledger;
        this.texts = texts;
        for (InputFile root : roots) {
            rootNames.add(root.name());
            rootLocations.add(root.location());
        }
        this.caller = caller;
        found.forEach(file -> files.putIfAbsent(file.location(), file));
        unclaimed = new LinkedHashSet<>(ledger.files());
    }

    /** Returns what to read. The rest of a known file comes before any new file, as its lines are the older. */
    public List<Reading> readings() {
        return readings;
    }

    /** Returns the stored files whose records a mirror must remove. */
    public List<StoredFile> gone() {
        return gone;
    }

    /** Plans to add what the store lacks. */
    public void update() throws IOException {
        List<InputFile> left = apply(files.values(), this::isUnchanged);
        Map<Integer, List<StoredFile>> byKey = new HashMap<>();
        unclaimed.forEach(stored -> byKey.computeIfAbsent(stored.stamp.key(), _ -> new ArrayList<>())
                .add(stored));
        byKey.remove(0);
        Rule sameInode = file -> claim(file, byKey.getOrDefault(Stamp.of(file).key(), List.of()));
        left = apply(left, sameInode);

        // A log that was named, or chosen by a glob, is no longer among the files once it is rotated. Its last lines
        // are wanted too.
        List<StoredFile> missed = unclaimed.stream()
                .filter(stored -> !stored.displaced
                        && wasLookedFor(stored)
                        && texts.readers().selection().reads(stored.name))
                .toList();
        List<InputFile> siblings = siblings(missed);
        Set<StoredFile> wanted = new HashSet<>(missed);
        byKey.values().forEach(same -> same.removeIf(stored -> !wanted.contains(stored)));
        siblings = apply(apply(siblings, this::isUnchanged), sameInode);

        Heads heads = new Heads(unclaimed);
        left = apply(left, file -> claim(file, pastsOf(file, heads)));
        Heads missedHeads =
                new Heads(missed.stream().filter(unclaimed::contains).toList());
        siblings = apply(siblings, file -> claim(file, orphansLike(file, missedHeads)));
        left = apply(left, file -> isShortCopy(file, missedHeads));
        apply(siblings, file -> isShortCopy(file, missedHeads));

        Heads claimed = new Heads(
                left.isEmpty() || !caller.canPostpone()
                        ? List.of()
                        : ledger.files().stream()
                                .filter(stored -> !unclaimed.contains(stored))
                                .toList());
        apply(left, file -> addNew(file, claimed));
        missed.stream()
                .filter(stored -> unclaimed.contains(stored) && !isInPlace(stored))
                .forEach(ledger::displace);
    }

    /** Plans to make the store hold just what the files do, under their present names. So a file is known only by its place. */
    public void mirror() throws IOException {
        List<InputFile> left =
                apply(files.values(), file -> isMirrored(ledger.at(file.location()), file) && isUnchanged(file));
        // A folder may have been moved together with its store.
        Map<String, StoredFile> moved = new HashMap<>();
        unclaimed.stream()
                .filter(stored -> !stored.displaced && isAbsent(stored))
                .forEach(stored -> moved.put(stored.name, stored));
        apply(left, file -> {
            StoredFile here = ledger.at(file.location());
            StoredFile own = here != null ? here : moved.remove(file.name());
            if (own == null || !isMirrored(own, file) || !claim(file, List.of(own))) {
                unclaimed.remove(own);
                readings.add(new Reading(texts, file, Stamp.beforeReading(file), Purpose.UPDATE, null, own));
            }
            return true;
        });
        for (StoredFile stored : unclaimed) {
            if (wasLookedFor(stored) && (stored.displaced || isAbsent(stored))) {
                gone.add(stored);
            }
        }
    }

    /** Tells whether the stored records are those that reading the file would give: each once, under its name, and with these options. */
    private boolean isMirrored(@Nullable StoredFile stored, InputFile file) {
        return stored != null
                && stored.bookmark.shape() == texts.readers().shape()
                && stored.ids.count() <= stored.bookmark.records()
                && withoutFolders(stored.name).equals(withoutFolders(file.name()));
    }

    private static String withoutFolders(String name) {
        return name.substring(name.lastIndexOf('/') + 1);
    }

    /** Returns the files that a rule does not settle. One that fails keeps whatever is stored from its place. */
    private List<InputFile> apply(Collection<InputFile> candidates, Rule rule) throws IOException {
        List<InputFile> left = new ArrayList<>();
        for (InputFile file : candidates) {
            try {
                if (!rule.settles(file)) {
                    left.add(file);
                }
            } catch (IOException e) {
                unclaimed.remove(ledger.at(file.location()));
                caller.failure(file, e);
            }
        }
        return left;
    }

    private boolean isUnchanged(InputFile file) throws IOException {
        StoredFile own = ledger.at(file.location());
        return own != null && own.text().length() >= 0 && own.stamp.isSame(Stamp.of(file)) && unclaimed.remove(own);
    }

    /** Finds the stored file that a file continues, among some, and plans to read the rest. */
    private boolean claim(InputFile file, List<StoredFile> candidates) throws IOException {
        StoredFile own = ledger.at(file.location());
        List<StoredFile> possible = new ArrayList<>();
        for (StoredFile stored : candidates) {
            if (unclaimed.contains(stored)) {
                if (stored.equals(own)) {
                    possible.addFirst(stored);
                } else if (stored.text().length() > 0) {
                    possible.add(stored);
                }
            }
        }
        Stamp stamp = Stamp.beforeReading(file);
        Texts.Prefix prefix = own != null
                        && possible.contains(own)
                        && caller.trustsTails()
                        && own.stamp.key() == stamp.key()
                        && texts.hasTail(file, own.text())
                ? new Texts.Prefix(own, file.size() > own.text().length())
                : texts.longestPrefix(file, possible);
        if (prefix == null) {
            return false;
        }
        StoredFile stored = prefix.stored();
        unclaimed.remove(stored);
        if (!prefix.hasMore()) {
            ledger.move(stored, file.location(), stamp);
        } else if (stored.bookmark.shape() == texts.readers().shape()) {
            readings.add(new Reading(texts, file, stamp, Purpose.UPDATE, stored, null));
        } else {
            throw new InputException(
                    file.name(),
                    "it was stored with another --field, --format or --whole; give the same again, or --mirror to replace its records");
        }
        return true;
    }

    /** Returns the stored file from a file's place, and those that start as it does and have lost theirs. */
    private List<StoredFile> pastsOf(InputFile file, Heads heads) throws IOException {
        List<StoredFile> pasts = orphansLike(file, heads);
        StoredFile own = ledger.at(file.location());
        if (own != null) {
            pasts.add(own);
        }
        return pasts;
    }

    private List<StoredFile> orphansLike(InputFile file, Heads heads) throws IOException {
        List<StoredFile> orphans = new ArrayList<>();
        for (StoredFile stored : heads.isEmpty() ? List.<StoredFile>of() : heads.like(texts.head(file))) {
            if (unclaimed.contains(stored)
                    && (stored.displaced || (!stored.location.equals(file.location()) && !isInPlace(stored)))) {
                orphans.add(stored);
            }
        }
        return orphans;
    }

    /** Tells whether the file at a stored file's place still has its text. One that cannot be read is taken to. */
    private boolean isInPlace(StoredFile stored) {
        return inPlace.computeIfAbsent(stored, _ -> {
            InputFile walked = files.get(stored.location);
            InputFile file = walked != null ? walked : Rotation.find(stored.name, stored.location);
            try {
                return file != null
                        && (stored.stamp.isSame(Stamp.of(file)) || texts.longestPrefix(file, List.of(stored)) != null);
            } catch (IOException e) {
                return !(e instanceof NoSuchFileException);
            }
        });
    }

    /** Rotation may copy a log and then empty it. If lines were stored between the two, the store has more than the copy. */
    private boolean isShortCopy(InputFile file, Heads missed) throws IOException {
        for (StoredFile stored : orphansLike(file, missed)) {
            InputFile emptied = files.get(stored.location);
            if (emptied != null
                    && Stamp.of(emptied).key() == stored.stamp.key()
                    && Rotation.mayBeCopy(file.location(), stored.location)
                    && texts.isShorter(file, stored.text().length())) {
                unclaimed.remove(stored);
                readings.add(new Reading(texts, file, Stamp.beforeReading(file), Purpose.SIGN, stored, null));
                return true;
            }
        }
        return false;
    }

    private boolean addNew(InputFile file, Heads claimed) throws IOException {
        StoredFile own = ledger.at(file.location());
        boolean failedBefore = own != null && own.text().length() < 0;
        if (failedBefore) {
            unclaimed.remove(own);
        }
        if (!mayBeCopy(file, claimed) || !caller.postpones(file)) {
            readings.add(new Reading(
                    texts, file, Stamp.beforeReading(file), Purpose.UPDATE, null, failedBefore ? own : null));
        }
        return true;
    }

    /** Tells whether a new file starts like a stored one that is still in its place, and is named like a rotated copy of that. */
    private boolean mayBeCopy(InputFile file, Heads claimed) throws IOException {
        return !claimed.isEmpty()
                && claimed.like(texts.head(file)).stream()
                        .anyMatch(stored -> Rotation.mayBeCopy(file.location(), stored.location));
    }

    private List<InputFile> siblings(List<StoredFile> missed) {
        Rotation rotation = new Rotation();
        return missed.stream()
                .flatMap(stored -> rotation.siblings(stored).stream())
                .filter(file -> !files.containsKey(file.location()))
                .toList();
    }

    /** Tells whether a stored file came from the paths that are named now, by its place or by its name. */
    private boolean wasLookedFor(StoredFile stored) {
        return isWithin(stored.location, rootLocations)
                || (isWithin(stored.name, rootNames) && (isAbsent(stored) || isRotated(stored)));
    }

    /** Tells whether a stored file has left its first name, and lies beside a path that is named now. */
    private boolean isRotated(StoredFile stored) {
        return rootLocations.stream().anyMatch(root -> Rotation.mayBeCopy(stored.location, root));
    }

    private static boolean isWithin(String path, Set<String> roots) {
        for (int end = path.length(); end > 0; end = path.lastIndexOf('/', end - 1)) {
            if (roots.contains(path.substring(0, end))) {
                return true;
            }
        }
        return path.startsWith("/") && roots.contains("/");
    }

    private boolean isAbsent(StoredFile stored) {
        try {
            Path path = Path.of(stored.location);
            return !files.containsKey(stored.location)
                    && (Files.notExists(path) || Files.isDirectory(path) || Files.isSymbolicLink(path));
        } catch (InvalidPathException _) {
            return true;
        }
    }
}
