package dev.algsig.ingest.ledger;

import dev.algsig.ingest.file.FileSelection;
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
 * One comparison of the files on disk with a {@link Ledger}, as far as it has come. It knows which entries a file has <em>claimed</em>
 * as the one that it continues, and what must be read. {@link UpdateSurvey} and {@link MirrorSurvey} decide which claims to try.
 *
 * <p>Each entry is continued by at most one file. If the file at the entry's own path still starts with the stored text, that file
 * continues it, and a copy elsewhere does not. So two files with equal content stay two files.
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
    interface Rule {
        boolean settles(InputFile file) throws IOException;
    }

    final Ledger ledger;
    final TextComparer comparer;
    final Scope scope;
    final Caller caller;
    /** The files that the walk has found, by location. */
    final Map<String, InputFile> files = new LinkedHashMap<>();

    final Set<StoredFile> unclaimed;
    final Folders folders = new Folders();

    private final Map<StoredFile, InputFile> claimants = new HashMap<>();
    private final Set<String> continuedInPlace = new HashSet<>();
    private final Map<StoredFile, Boolean> inPlace = new HashMap<>();
    private final List<Reading> readings = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    /** Takes the regular files that a walk has found in the scope. */
    public Survey(Ledger ledger, TextComparer comparer, Scope scope, List<InputFile> found, Caller caller) {
        this.ledger = ledger;
        this.comparer = comparer;
        this.scope = scope;
        this.caller = caller;
        for (InputFile file : found) {
            String location = file.location();
            if (!scope.leavesOut(location)) {
                files.putIfAbsent(location, file);
            }
        }
        unclaimed = new LinkedHashSet<>(ledger.files());
    }

    /** Returns what to read. The rest of a known file comes before any new file, as its lines are the older. */
    public List<Reading> readings() {
        return readings;
    }

    /** Returns what the user must be told, because lines may have been missed or stored twice. */
    public List<String> warnings() {
        return warnings;
    }

    FileSelection selection() {
        return comparer.readers().selection();
    }

    /** Returns the files that a rule does not settle. One that fails keeps whatever is stored from its place. */
    List<InputFile> apply(Collection<InputFile> candidates, Rule rule) throws IOException {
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

    /** Lets a file claim the entry at its path without being opened, if the stamp shows that nothing has changed. */
    boolean claimUnchanged(InputFile file) throws IOException {
        StoredFile own = ledger.at(file.location());
        if (own == null
                || own.text().length() < 0
                || !unclaimed.contains(own)
                || !own.stamp.vouchesFor(Stamp.of(file))) {
            return false;
        }
        noteClaim(own, file);
        return true;
    }

    /** Finds the entry that a file continues, among some, and plans to read the rest. */
    boolean claim(InputFile file, List<StoredFile> candidates) throws IOException {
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
        if (possible.isEmpty()) {
            return false;
        }
        Stamp stamp = Stamp.of(file);
        TextComparer.Prefix prefix = own != null
                        && possible.contains(own)
                        && caller.trustsTails()
                        && own.stamp.key() == stamp.key()
                        && comparer.hasTail(file, own.text())
                ? new TextComparer.Prefix(own, file.size() > own.text().length())
                : comparer.longestPrefix(file, possible);
        if (prefix == null) {
            return false;
        }
        StoredFile stored = prefix.stored();
        noteClaim(stored, file);
        if (!prefix.hasMore()) {
            ledger.move(stored, file.location(), stamp);
        } else if (stored.bookmark.shape() == comparer.readers().shape()) {
            readings.add(new Reading(comparer, file, stamp, Purpose.UPDATE, stored, null));
        } else {
            throw new InputException(
                    file.name(),
                    "it was stored with another --field, --format or --whole; give the same again, or --mirror to replace its records");
        }
        return true;
    }

    /** Lets a file claim an entry that has all its records and more, so that it is known from now on, and adds nothing. */
    void claimLonger(InputFile file, StoredFile stored) throws IOException {
        noteClaim(stored, file);
        readings.add(new Reading(comparer, file, Stamp.of(file), Purpose.SIGN, stored, null));
    }

    private void noteClaim(StoredFile stored, InputFile file) {
        unclaimed.remove(stored);
        claimants.put(stored, file);
        if (!stored.displaced && stored.location.equals(file.location())) {
            continuedInPlace.add(stored.location);
        }
    }

    /** Plans to read a file from its start, and then to remove the records of an entry, if one is given. */
    void addNew(InputFile file, @Nullable StoredFile replaced) throws IOException {
        unclaimed.remove(replaced);
        readings.add(new Reading(comparer, file, Stamp.of(file), Purpose.UPDATE, null, replaced));
    }

    /** Returns the file that has claimed each entry. */
    Map<StoredFile, InputFile> claimants() {
        return claimants;
    }

    /** Tells whether the file at a location has claimed the entry that was last seen there, and so has not been rotated. */
    boolean isContinuedInPlace(String location) {
        return continuedInPlace.contains(location);
    }

    /** Tells whether the file at an entry's path still has its text. One that cannot be read is taken to. */
    boolean isInPlace(StoredFile stored) {
        return inPlace.computeIfAbsent(stored, _ -> {
            InputFile walked = files.get(stored.location);
            InputFile file = walked != null ? walked : Folders.find(stored.name, stored.location);
            try {
                return file != null
                        && (stored.stamp.vouchesFor(Stamp.of(file))
                                || comparer.longestPrefix(file, List.of(stored)) != null);
            } catch (IOException e) {
                return !(e instanceof NoSuchFileException);
            }
        });
    }

    /** Tells whether an entry came from the paths that are named now, by its place or by its name. */
    boolean wasLookedFor(StoredFile stored) {
        return scope.contains(stored.location)
                || (scope.containsName(stored.name)
                        && !scope.leavesOut(stored.location)
                        && (isAbsent(stored) || scope.hasRootResembledBy(stored.location)));
    }

    /** Tells whether there is no file at an entry's path that a walk would read. */
    boolean isAbsent(StoredFile stored) {
        try {
            Path path = Path.of(stored.location);
            return !files.containsKey(stored.location)
                    && (Files.notExists(path) || Files.isDirectory(path) || Files.isSymbolicLink(path));
        } catch (InvalidPathException _) {
            return true;
        }
    }
}
