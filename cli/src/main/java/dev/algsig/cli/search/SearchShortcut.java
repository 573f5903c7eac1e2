package dev.algsig.cli.search;

import org.jspecify.annotations.Nullable;

/**
 * Reads the everyday forms of {@code search} without picocli, which takes longer to start than a lookup does in all: its
 * classes are of a version that the AOT cache leaves out. Whatever is in any doubt is left to the full parser.
 */
public final class SearchShortcut {
    private SearchShortcut() {}

    /** Returns the command just as the parser would fill it, or null. */
    public static @Nullable SearchCommand parse(String... words) {
        if (words.length == 0 || !words[0].equals("search")) {
            return null;
        }
        SearchCommand search = new SearchCommand();
        int at = 1;
        while (at < words.length) {
            String word = words[at++];
            if (isOperand(word)) {
                search.arguments.add(word);
            } else if (!setFlag(search, word)) {
                if (at == words.length || !isOperand(words[at]) || !setOption(search, word, words[at++])) {
                    return null;
                }
            }
        }
        return search;
    }

    private static boolean isOperand(String word) {
        return !word.startsWith("-") || word.equals("-");
    }

    private static boolean setFlag(SearchCommand search, String name) {
        switch (name) {
            case "-c", "--count" -> search.countRecords = true;
            case "--count-matches" -> search.countMatches = true;
            case "--count-per-pattern" -> search.countPerPattern = true;
            case "--json" -> search.json = true;
            case "-i", "--ignore-case" -> search.ignoreCase = true;
            case "-s", "--case-sensitive" -> search.respectCase = true;
            case "-w", "--word" -> search.wholeWords = true;
            case "-v", "--invert-match" -> search.inverted = true;
            case "--all" -> search.allPatterns = true;
            case "--no-index" -> search.noIndex = true;
            case "--stats" -> search.stats = true;
            case "--both-strands" -> search.patternOptions.useBothStrands();
            default -> {
                return false;
            }
        }
        return true;
    }

    private static boolean setOption(SearchCommand search, String name, String value) {
        try {
            switch (name) {
                case "-e", "--pattern" -> search.patternOptions.addText(value);
                case "-f", "--file" -> search.patternOptions.addFile(value);
                case "-m", "--max-count" -> search.mostRecords = Long.parseLong(value);
                case "--window" -> search.window = Integer.parseInt(value);
                case "--backend" -> search.compute.backend = value;
                case "--threads" -> search.compute.threads = Integer.parseInt(value);
                default -> {
                    return false;
                }
            }
            return true;
        } catch (NumberFormatException _) {
            return false;
        }
    }
}
