package dev.algsig.ingest.ledger;

import dev.algsig.ingest.file.InputFile;
import dev.algsig.source.Times;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds the lines that were written to a log and rotated out of the walk's sight between two updates. No entry knows their text, so their
 * files are known only by their {@linkplain LogNames names}, and by being newer than the log's {@linkplain WatchedLog#horizon horizon}.
 */
public final class LogWatch {
    private final Survey survey;
    private final Ledger ledger;
    private final Folders folders;
    private final NearbyFiles nearby;
    /** The live log of each file that {@link #newCopies} has found. */
    private final Map<String, InputFile> originals = new HashMap<>();

    LogWatch(Survey survey) {
        this.survey = survey;
        folders = survey.folders;
        nearby = new NearbyFiles(survey);
        ledger = survey.ledger;
    }

    /** Returns the copies beyond their logs' horizons that have claimed no entry, and brings the ledger's watched logs up to date. */
    List<InputFile> newCopies() throws IOException {
        Set<String> logs = new LinkedHashSet<>();
        for (InputFile file : survey.files.values()) {
            if (isWatched(file.location())) {
                logs.add(file.location());
            }
        }
        logs.addAll(ledger.logs().keySet());
        Map<String, InputFile> moved = new HashMap<>();
        for (Map.Entry<StoredFile, InputFile> claim : survey.claimants().entrySet()) {
            InputFile other = moved.get(claim.getKey().name);
            if (other == null || Stamp.modified(other) < Stamp.modified(claim.getValue())) {
                moved.put(claim.getKey().name, claim.getValue());
            }
        }
        Map<Object, InputFile> found = new LinkedHashMap<>();
        for (String location : logs) {
            InputFile log = survey.files.get(location);
            String name = log != null ? log.name() : survey.scope.nameOf(location);
            if (name != null && (log != null || survey.selection().keeps(name))) {
                for (InputFile copy : look(name, location, log, moved.get(name))) {
                    if (found.putIfAbsent(NearbyFiles.identity(copy), copy) == null && log != null) {
                        originals.put(copy.location(), log);
                    }
                }
            }
        }
        if (!found.isEmpty()) {
            found.keySet().removeAll(NearbyFiles.identities(survey.claimants().values()));
        }
        return List.copyOf(found.values());
    }

    /** In a folder that is read whole, the walk finds a log's copies, unless they are moved out. Only a log's name is worth that look. */
    private boolean isWatched(String location) {
        return (survey.scope.isRoot(location) || !survey.selection().isAll() || LogNames.isLog(location))
                && !LogNames.isRetired(location);
    }

    /**
     * Returns a log's copies beyond its horizon, the oldest first.
     *
     * @param log the file at the location, if there is one
     * @param latest the newest file that continues an entry which was read under this name
     */
    private List<InputFile> look(String name, String location, @Nullable InputFile log, @Nullable InputFile latest)
            throws IOException {
        WatchedLog before = ledger.logs().get(location);
        String earlierTarget = ledger.targetOf(location);
        String target = log == null ? earlierTarget : survey.scope.isRoot(location) ? realPath(location) : location;
        boolean continues = survey.isContinuedInPlace(location);
        boolean wasRead = before != null || latest != null;
        boolean rotates = LogNames.isLog(target) || (before != null && before.rotates()) || (wasRead && !continues);
        String archive = before == null ? "" : before.archive();
        if (latest != null && !continues && LogNames.isCopyOf(latest.location(), target)) {
            archive = otherFolder(latest, target, archive);
        }

        List<String> paths = copiesOf(target, archive, /* looksBelow= */ wasRead && !continues);
        if (before != null && !earlierTarget.equals(location)) {
            paths.addAll(formerTargets(name, earlierTarget, target));
        }
        Map<Object, InputFile> copies = new LinkedHashMap<>();
        nearby.collect(paths, name, location, copies);

        long horizon = before != null ? before.horizon() : Times.NONE;
        if (before == null && latest != null && !continues) {
            horizon = Stamp.modified(latest);
        } else if (before == null || !rotates) {
            horizon = Math.max(horizon, latestTime(log, copies.values()));
        }
        TreeMap<Long, List<InputFile>> fresh = new TreeMap<>();
        for (InputFile copy : copies.values()) {
            if (Stamp.modified(copy) > horizon && isSure(copy, target, continues)) {
                fresh.computeIfAbsent(Stamp.modified(copy), _ -> new ArrayList<>())
                        .add(copy);
                archive = LogNames.isCopyOf(copy.location(), target) ? otherFolder(copy, target, archive) : archive;
            }
        }
        if (before != null && log != null && fresh.isEmpty() && hasVanishedEmpty(before, log, target)) {
            survey.warnings()
                    .add(name + ": it was empty at the last update, and has been replaced since" + LostLogs.NO_COPY);
        }
        int emptyKey = log != null && log.size() == 0 ? Stamp.key(log) : 0;
        ledger.watch(
                location,
                log == null && copies.isEmpty() ? null : new WatchedLog(target, archive, horizon, rotates, emptyKey));
        return fresh.values().stream().flatMap(List::stream).toList();
    }

    private static String realPath(String location) {
        try {
            return InputFile.of(location, Path.of(location).toRealPath()).location();
        } catch (IOException | InvalidPathException _) {
            return location;
        }
    }

    /** Returns a copy's folder if that is not the log's, and otherwise the fallback. */
    private static String otherFolder(InputFile copy, String target, String fallback) {
        String folder = LogNames.folderOf(realPath(copy.location()));
        return folder.equals(LogNames.folderOf(realPath(target))) ? fallback : LogNames.folderOf(copy.location());
    }

    /** Returns the paths of a log's copies that the walk has not found. A folder below the log's that has a log of the same name belongs to that one. */
    private List<String> copiesOf(String log, String archive, boolean looksBelow) {
        String home = LogNames.folderOf(log);
        List<String> paths = folders.sharingStem(home, log);
        if (!archive.isEmpty()) {
            paths.addAll(folders.sharingStem(archive, log));
        } else if (looksBelow) {
            for (String folder : folders.below(home)) {
                if (!folders.has(folder, LogNames.nameOf(log))) {
                    paths.addAll(folders.sharingStem(folder, log));
                }
            }
        }
        paths.removeIf(path -> survey.files.containsKey(path) || !LogNames.isCopyOf(path, log));
        return paths;
    }

    /** Returns the files to which a link has led, since they may still get late lines, and those of a series that it may have passed. */
    private List<String> formerTargets(String link, String before, String now) {
        List<String> paths = new ArrayList<>();
        for (String path : folders.startingWith(LogNames.folderOf(before), "")) {
            StoredFile stored = ledger.at(path);
            boolean wasRead = stored != null
                    && !survey.scope.leavesOut(path)
                    && (stored.name.equals(link) || LogNames.areOfOneSeries(path, now));
            boolean wasPassed = !before.equals(now)
                    && (path.equals(before)
                            || LogNames.isCopyOf(path, before)
                            || LogNames.isBetween(path, before, now));
            if (wasRead || wasPassed) {
                paths.add(path);
            }
        }
        return paths;
    }

    /** Returns the horizon of a log that is seen now. Whatever is written to it later has at least its present time. */
    private static long latestTime(@Nullable InputFile log, Collection<InputFile> copies) throws IOException {
        long latest = log == null ? Times.NONE : Stamp.modified(log) - 1;
        for (InputFile copy : copies) {
            latest = Math.max(latest, Stamp.modified(copy));
        }
        return Math.min(latest, 1000 * (System.currentTimeMillis() + 1));
    }

    /** Tells whether a copy's name leaves no doubt that it is the log's, and warns if it does and the log has been rotated. */
    private boolean isSure(InputFile copy, String target, boolean continues) {
        if (!LogNames.isCopyOf(copy.location(), target) || !LogNames.isDoubtfulCopyOf(copy.location(), target)) {
            return true;
        }
        if (!continues
                && ledger.at(copy.location()) == null
                && !survey.claimants().containsValue(copy)) {
            survey.warnings()
                    .add(copy.name() + ": it may be a rotated copy of " + LogNames.nameOf(target)
                            + " or another log, and is not read; name it, or its folder, to store it");
        }
        return false;
    }

    /** Tells whether another file has taken the place of an empty one, of which the walk has found no copy either. */
    private boolean hasVanishedEmpty(WatchedLog before, InputFile log, String target) throws IOException {
        if (before.emptyKey() == 0
                || before.emptyKey() == Stamp.key(log)
                || !(LogNames.isLog(target) || survey.scope.isRoot(log.location()))) {
            return false;
        }
        for (InputFile copy : survey.files.values()) {
            if (LogNames.isCopyOf(copy.location(), target) && Stamp.modified(copy) > before.horizon()) {
                return false;
            }
        }
        return true;
    }

    /** Returns the live log after which a file is named, or null. */
    @Nullable
    InputFile originalOf(InputFile file) {
        InputFile log = originals.get(file.location());
        String folder = LogNames.folderOf(file.location());
        String above = LogNames.folderOf(folder.substring(0, Math.max(0, folder.length() - 1)));
        for (String name : LogNames.originalsOf(file.location())) {
            log = log != null ? log : survey.files.get(folder + name);
            log = log != null ? log : survey.files.get(above + name);
        }
        return log;
    }

    /** Starts to watch the logs among files that were added whole, so that an update can tell their later copies from the earlier. */
    public static void begin(Ledger ledger, TextComparer comparer, Scope scope, List<InputFile> added)
            throws IOException {
        LogWatch watch = new LogWatch(new Survey(ledger, comparer, scope, added, (_, _) -> {}));
        for (Map.Entry<String, InputFile> file : watch.survey.files.entrySet()) {
            if (watch.isWatched(file.getKey()) && !ledger.logs().containsKey(file.getKey())) {
                watch.look(file.getValue().name(), file.getKey(), file.getValue(), null);
            }
        }
    }
}
