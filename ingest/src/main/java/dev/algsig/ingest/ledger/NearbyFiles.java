package dev.algsig.ingest.ledger;

import dev.algsig.ingest.file.InputFile;
import java.io.IOException;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the files that a log may have become, where the walk does not. A log that was named, or chosen by a glob, leaves the walk when it
 * is renamed. So does one that is moved to another folder, and the target of a link was never in it.
 */
final class NearbyFiles {
    private final Survey survey;
    private final Ledger ledger;
    private final Folders folders;
    private @Nullable Set<Object> walked;

    NearbyFiles(Survey survey) {
        this.survey = survey;
        ledger = survey.ledger;
        folders = survey.folders;
    }

    /** Returns the files that some entries may have become, in the folders where they were last seen. */
    List<InputFile> beside(List<StoredFile> missed) throws IOException {
        Map<Object, InputFile> found = new LinkedHashMap<>();
        for (StoredFile stored : missed) {
            String folder = LogNames.folderOf(stored.location);
            String target = ledger.targetOf(stored.location);
            collect(folders.startingWith(folder, LogNames.stemOf(stored.name)), stored.name, stored.location, found);
            collect(folders.sharingStem(LogNames.folderOf(target), target), stored.name, stored.location, found);
        }
        return List.copyOf(found.values());
    }

    /** Does the same for the folders around those. */
    List<InputFile> around(List<StoredFile> missed) throws IOException {
        Map<Object, InputFile> found = new LinkedHashMap<>();
        for (StoredFile stored : missed) {
            String target = ledger.targetOf(stored.location);
            WatchedLog log = ledger.logs().get(stored.location);
            List<String> places = folders.around(LogNames.folderOf(target));
            if (log != null && !log.archive().isEmpty()) {
                places.addFirst(log.archive());
            }
            for (String folder : places) {
                List<String> copies = folders.sharingStem(folder, target);
                copies.removeIf(path -> !LogNames.isCopyOf(path, target));
                collect(copies, stored.name, stored.location, found);
            }
        }
        return List.copyOf(found.values());
    }

    /**
     * Adds the regular files among some paths, by their keys, unless the walk has found them under any name. They are named as the log is:
     * beside {@code logs/app.log} lies {@code logs/app.log.1}, wherever {@code logs} is.
     */
    void collect(List<String> paths, String logName, String logLocation, Map<Object, InputFile> found)
            throws IOException {
        String folder = LogNames.folderOf(logLocation);
        for (String path : paths) {
            if (survey.files.containsKey(path)) {
                continue;
            }
            String name = path.startsWith(folder) ? LogNames.folderOf(logName) + path.substring(folder.length()) : path;
            InputFile file = Folders.find(name, path);
            if (file != null && !walked().contains(identity(file))) {
                found.putIfAbsent(identity(file), file);
            }
        }
    }

    static Object identity(InputFile file) throws IOException {
        Object key = file.key();
        return key != null ? key : file.location();
    }

    private Set<Object> walked() throws IOException {
        if (walked == null) {
            walked = identities(survey.files.values());
        }
        return walked;
    }

    static Set<Object> identities(Collection<InputFile> files) throws IOException {
        Set<Object> identities = new HashSet<>();
        for (InputFile file : files) {
            identities.add(identity(file));
        }
        return identities;
    }
}
