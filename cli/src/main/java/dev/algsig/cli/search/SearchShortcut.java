package dev.algsig.cli.search;

import dev.algsig.cli.command.Declaration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads the everyday forms of {@code search} without picocli, which takes longer to start than a lookup does in all: its classes are
 * of a version that the AOT cache leaves out. It knows every option that the command declares, each as an argument of its own. Other
 * spellings, such as {@code -iw} and {@code --window=3}, and all mistakes are left to the full parser.
 */
public final class SearchShortcut {
    private SearchShortcut() {}

    /** Returns the command just as the parser would fill it, or null. */
    public static @Nullable SearchCommand parse(String... words) {
        if (words.length == 0 || !words[0].equals("search")) {
            return null;
        }
        SearchCommand search = new SearchCommand();
        List<Declaration<?>> options = new ArrayList<>();
        int at = 1;
        while (at < words.length) {
            String word = words[at++];
            if (isOperand(word)) {
                search.arguments.add(word);
                continue;
            }
            if (options.isEmpty()) {
                search.declare(options);
            }
            Declaration<?> option = named(word, options);
            if (option == null) {
                return null;
            }
            if (option.isFlag()) {
                option.set(true);
                continue;
            }
            Object value = at < words.length && isOperand(words[at]) ? convert(words[at++], option.type()) : null;
            if (value == null) {
                return null;
            }
            option.set(value);
        }
        return search;
    }

    private static boolean isOperand(String word) {
        return !word.startsWith("-") || word.equals("-");
    }

    private static @Nullable Declaration<?> named(String name, List<Declaration<?>> options) {
        for (Declaration<?> option : options) {
            if (option.names().contains(name)) {
                return option;
            }
        }
        return null;
    }

    /** Returns a value of a type, or null if the word is none, or only the full parser knows the type. */
    private static @Nullable Object convert(String word, Class<?> type) {
        try {
            if (type == Integer.class) {
                return Integer.valueOf(word);
            } else if (type == Long.class) {
                return Long.valueOf(word);
            }
        } catch (NumberFormatException _) {
            return null;
        }
        if (type.isEnum()) {
            for (Object constant : type.getEnumConstants()) {
                if (constant.toString().equals(word)) {
                    return constant;
                }
            }
        }
        return type == String.class ? word : null;
    }
}
