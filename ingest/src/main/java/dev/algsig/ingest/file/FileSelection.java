package dev.algsig.ingest.file;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which files are read, as grep's {@code --include}, {@code --exclude} and {@code --exclude-dir} choose them. The last rule that
 * matches a file decides. If none does, the file is read unless the first rule includes.
 */
public record FileSelection(List<Rule> rules, List<Glob> excludedFolders) {
    public record Rule(Glob glob, boolean includes) {}

    private static final List<String> ARCHIVES = List.of(".tar", ".tgz", ".tar.gz", ".tar.xz", ".tar.bz2", ".tar.zst");

    public FileSelection {
        rules = List.copyOf(rules);
        excludedFolders = List.copyOf(excludedFolders);
    }

    public boolean isAll() {
        return rules.isEmpty() && excludedFolders.isEmpty();
    }

    /** Tells whether to walk a folder. */
    boolean enters(String folder) {
        String name = folder.length() > 1 && folder.endsWith("/") ? folder.substring(0, folder.length() - 1) : folder;
        for (Glob glob : excludedFolders) {
            // To skip all that a folder holds is to skip the folder.
            if (glob.matches(name) || (glob.pattern().endsWith("/**") && glob.matches(name + "/"))) {
                return name.equals(".") || name.equals("..");
            }
        }
        return true;
    }

    /** Tells whether to read a file, or a member of an archive. An archive is opened unless it is excluded, as its members may be wanted. */
    public boolean reads(String file) {
        if (isAll()) {
            return true;
        }
        String archive = archiveOf(file);
        if (archive != null && !entersAll(file, archive.length() + 1)) {
            return false;
        }
        for (Rule rule : rules.reversed()) {
            if (rule.glob().matches(file) || (archive != null && rule.glob().matches(archive))) {
                return rule.includes();
            }
        }
        return rules.isEmpty() || !rules.getFirst().includes() || file.equals(archive);
    }

    /** Returns the start of a name that names an archive, or null. */
    private static @Nullable String archiveOf(String file) {
        for (String suffix : ARCHIVES) {
            int at = (file + "/").indexOf(suffix + "/");
            if (at >= 0) {
                return file.substring(0, at + suffix.length());
            }
        }
        return null;
    }

    private boolean entersAll(String file, int from) {
        for (int slash = file.indexOf('/', from); slash >= 0; slash = file.indexOf('/', slash + 1)) {
            if (!enters(file.substring(0, slash))) {
                return false;
            }
        }
        return true;
    }

    /** Tells whether to keep the stored records of a file. Any folder in its name can exclude it. */
    public boolean keeps(String file) {
        return entersAll(file, 1) && reads(file);
    }

    public static boolean isArchive(String file) {
        return file.equals(archiveOf(file));
    }
}
