package dev.algsig.ingest.feed;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Gathers the warnings about files that are not text into one, since a folder may have thousands of them. */
final class BinaryFiles {
    private static final int MAX_NAMED = 3;
    private static final String GIT = "/.git/";

    private final List<String> named = new ArrayList<>();
    private String firstWarning = "";
    private String lastFile = "";
    private long files;
    private long inGit;

    void add(String file, String warning) {
        if (file.equals(lastFile)) {
            return;
        }
        lastFile = file;
        firstWarning = files++ == 0 ? warning : firstWarning;
        if (("/" + file).contains(GIT)) {
            inGit++;
        } else if (named.size() < MAX_NAMED) {
            named.add(file);
        }
    }

    /** Gives the warning, if there is any to give, and starts again. */
    void report(Consumer<String> warnings) {
        if (files > 0) {
            warnings.accept(files == 1 ? firstWarning : summary());
        }
        files = 0;
        inGit = 0;
        named.clear();
    }

    private String summary() {
        List<String> parts = new ArrayList<>(named);
        long others = files - inGit - named.size();
        if (others > 0) {
            parts.add(others + " more");
        }
        if (inGit > 0) {
            parts.add(inGit + " in .git");
        }
        return files + " files are not UTF-8 text, so text in them may be missed (" + String.join(", ", parts)
                + "); skip them with "
                + (inGit > 0 ? "--exclude-dir .git" : "") + (inGit > 0 && inGit < files ? " and " : "")
                + (inGit < files ? "--exclude GLOB, or name one to learn more" : "");
    }
}
