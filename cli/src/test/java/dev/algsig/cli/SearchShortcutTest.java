package dev.algsig.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.cli.command.OptionGroup;
import dev.algsig.cli.search.SearchCommand;
import dev.algsig.cli.search.SearchShortcut;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class SearchShortcutTest {
    private static final List<String> OPERANDS = List.of(
            "x",
            "",
            "-",
            "--",
            "7",
            "+7",
            "-7",
            "0x10",
            "9999999999",
            "@a",
            "\"a b\"",
            "add",
            "a=b",
            "true",
            "csv",
            "always",
            "NEVER",
            "-rn",
            "-iA3",
            "-A=3",
            "-ie",
            "-e-i",
            "-ei",
            "-i=true",
            "-m1i",
            "--color=always",
            "--color=",
            "--color=x",
            "--include=*.c",
            "--include=-i",
            "--json=true",
            "--pattern=a=b");

    @Test
    void fillsTheCommandAsTheParserDoes() throws ReflectiveOperationException {
        List<String> options = List.copyOf(Parser.of("search")
                .getSubcommands()
                .get("search")
                .getCommandSpec()
                .optionsMap()
                .keySet());
        SplittableRandom random = new SplittableRandom(1);
        int taken = 0;
        for (int round = 0; round < 3000; round++) {
            List<String> line = new ArrayList<>(List.of("search"));
            for (int count = random.nextInt(6); count > 0; count--) {
                List<String> choices = random.nextBoolean() ? options : OPERANDS;
                line.add(choices.get(random.nextInt(choices.size())));
            }
            String[] words = line.toArray(String[]::new);
            SearchCommand shortcut = SearchShortcut.parse(words);
            if (shortcut != null) {
                taken++;
                Object parsed = Parser.of(words)
                        .parseArgs(words)
                        .subcommand()
                        .commandSpec()
                        .userObject();
                assertEquals(fields(parsed), fields(shortcut), line.toString());
            }
        }
        assertTrue(taken > 1000, taken + " lines were taken");
    }

    /** Returns an object's fields, and those of the groups of options in it. */
    private static Map<String, Object> fields(Object options) throws ReflectiveOperationException {
        Map<String, Object> values = new TreeMap<>();
        for (Field field : options.getClass().getDeclaredFields()) {
            if (!Modifier.isStatic(field.getModifiers())) {
                field.setAccessible(true);
                Object value = field.get(options);
                boolean isGroup = value instanceof OptionGroup;
                values.put(field.getName(), isGroup ? fields(value) : value);
            }
        }
        return values;
    }
}
