package dev.algsig.cli.search;

import dev.algsig.cli.command.Declaration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads the everyday forms of {@code search} without picocli, which takes longer to start than a lookup does in all: its classes are
 * of a version that the AOT cache leaves out. It knows every option that the command declares, also in forms such as {@code -rnA3} and
 * {@code --include=*.c}. Values that look like options, and all mistakes, are left to the full parser.
 */
public final class SearchShortcut {
    private final SearchCommand search = new SearchCommand();
    private final List<Declaration<?>> options = new ArrayList<>();
    private final Deque<String> words;

    private SearchShortcut(List<String> words) {
        this.words = new ArrayDeque<>(words);
    }

    /** Returns the command just as the parser would fill it, or null. */
    public static @Nullable SearchCommand parse(String... words) {
        return words.length > 0 && words[0].equals("search")
                ? new SearchShortcut(List.of(words).subList(1, words.length)).parse()
                : null;
    }

    private @Nullable SearchCommand parse() {
        for (String word; (word = words.poll()) != null; ) {
            if (isOperand(word)) {
                search.arguments.add(word);
            } else if (!(word.startsWith("--") ? takeLong(word) : takeShort(word))) {
                return null;
            }
        }
        return search;
    }

    private static boolean isOperand(String word) {
        return !word.startsWith("-") || word.equals("-");
    }

    private boolean takeLong(String word) {
        int equals = word.indexOf('=');
        Declaration<?> option = named(equals < 0 ? word : word.substring(0, equals));
        return option != null && (equals < 0 ? take(option) : takeAttached(option, word.substring(equals + 1)));
    }

    /** Takes one or more letters, of which the last may have a value. */
    private boolean takeShort(String word) {
        for (int at = 1; at < word.length(); at++) {
            Declaration<?> option = named("-" + word.charAt(at));
            if (option != null && !option.isFlag() && at + 1 < word.length()) {
                return takeAttached(option, word.substring(at + 1));
            }
            if (option == null || !take(option)) {
                return false;
            }
        }
        return true;
    }

    private boolean take(Declaration<?> option) {
        String next = words.peek();
        Object implied = option.implied();
        if (option.isFlag()) {
            option.set(true);
            return true;
        }
        if (implied != null && (next == null || option.constant(next) == null)) {
            option.set(implied);
            return true;
        }
        return next != null && set(option, words.remove());
    }

    private static boolean takeAttached(Declaration<?> option, String value) {
        return !option.isFlag() && !value.isEmpty() && !value.startsWith("=") && set(option, value);
    }

    private static boolean set(Declaration<?> option, String word) {
        Object value = isOperand(word) ? convert(word, option) : null;
        if (value != null) {
            option.set(value);
        }
        return value != null;
    }

    private @Nullable Declaration<?> named(String name) {
        if (options.isEmpty()) {
            search.declare(options);
        }
        for (Declaration<?> option : options) {
            if (option.names().contains(name)) {
                return option;
            }
        }
        return null;
    }

    /** Returns a value of the option's type, or null if the word is none, or only the full parser knows the type. */
    private static @Nullable Object convert(String word, Declaration<?> option) {
        Class<?> type = option.type();
        try {
            if (type == Integer.class) {
                return Integer.valueOf(word);
            } else if (type == Long.class) {
                return Long.valueOf(word);
            }
        } catch (NumberFormatException _) {
            return null;
        }
        return type.isEnum() ? option.constant(word) : type == String.class ? word : null;
    }
}
