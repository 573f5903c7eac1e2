package dev.algsig.ingest.ledger;

import dev.algsig.ingest.Format;
import dev.algsig.ingest.decode.Decoding;
import dev.algsig.ingest.file.FileSelection;
import dev.algsig.ingest.file.Glob;
import dev.algsig.ingest.format.Fields;
import dev.algsig.ingest.format.Readers;
import dev.algsig.ingest.time.Timing;
import java.io.IOException;
import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Spells the settings of {@link Readers} as the command's options, such as {@code --field=text}, and reads them back. A setting at its
 * default has no word. The words are stored, so none may change its meaning, and each new setting needs one.
 */
public final class ReaderOptions {
    private final List<String> unread;

    private ReaderOptions(List<String> words) {
        unread = new ArrayList<>(words);
    }

    public static List<String> spell(Readers readers) {
        List<String> words = new ArrayList<>();
        add(words, "--format", readers.format() == Format.AUTO ? null : readers.format());
        Fields fields = readers.fields();
        fields.texts().forEach(field -> add(words, "--field", field));
        add(words, "--name-field", fields.name());
        addFlag(words, "--no-quotes", !fields.quoted());
        addFlag(words, "--no-header", !fields.headed());
        addFlag(words, "--skip-bad", fields.skipsBad());
        addFlag(words, "--whole", fields.whole());
        add(
                words,
                "--encoding",
                readers.decoding().keepsBytes() ? "bytes" : readers.decoding().named());
        Timing timing = readers.timing();
        if (timing != null) {
            add(words, "--time", "auto");
            add(words, "--time-field", timing.field());
            timing.formats().forEach(format -> add(words, "--time-format", format));
            add(words, "--zone", timing.zone().normalized());
        }
        words.addAll(spell(readers.selection()));
        return words;
    }

    public static List<String> spell(FileSelection selection) {
        List<String> words = new ArrayList<>();
        for (FileSelection.Rule rule : selection.rules()) {
            add(words, rule.includes() ? "--include" : "--exclude", rule.glob().pattern());
        }
        selection.excludedFolders().forEach(glob -> add(words, "--exclude-dir", glob.pattern()));
        return words;
    }

    private static void add(List<String> words, String option, @Nullable Object value) {
        if (value != null) {
            words.add(option + "=" + value);
        }
    }

    private static void addFlag(List<String> words, String option, boolean isSet) {
        if (isSet) {
            words.add(option);
        }
    }

    /** Returns a word without its value. */
    public static String optionOf(String word) {
        return word.split("=", 2)[0];
    }

    /** Returns the readers that some words spell, or throws if this release or machine does not know one. */
    public static Readers parse(List<String> words) throws IOException {
        try {
            return new ReaderOptions(words).readers();
        } catch (IllegalArgumentException | DateTimeException e) {
            throw new IOException(
                    "the store remembers the options '" + String.join(" ", words) + "', which cannot be applied here ("
                            + e.getMessage() + "); give the path with its options",
                    e);
        }
    }

    private Readers readers() {
        String format = take("--format");
        String encoding = take("--encoding");
        boolean keepsBytes = "bytes".equals(encoding);
        Readers readers = new Readers(
                format == null ? Format.AUTO : Format.valueOf(format.toUpperCase(Locale.ROOT)),
                new Fields(
                        takeAll("--field"),
                        take("--name-field"),
                        !unread.remove("--no-quotes"),
                        !unread.remove("--no-header"),
                        unread.remove("--skip-bad"),
                        unread.remove("--whole")),
                new Decoding(
                        encoding == null || keepsBytes ? null : Charset.forName(encoding),
                        keepsBytes,
                        /* prefersUtf8= */ false),
                timing(),
                selection());
        if (!unread.isEmpty()) {
            throw new IllegalArgumentException("this release has no " + optionOf(unread.getFirst()));
        }
        return readers;
    }

    private @Nullable Timing timing() {
        String zone = take("--zone");
        return zone != null && unread.remove("--time=auto")
                ? new Timing(take("--time-field"), takeAll("--time-format"), ZoneId.of(zone))
                : null;
    }

    private FileSelection selection() {
        List<FileSelection.Rule> rules = new ArrayList<>();
        for (String word : List.copyOf(unread)) {
            boolean includes = word.startsWith("--include=");
            if (includes || word.startsWith("--exclude=")) {
                rules.add(new FileSelection.Rule(new Glob(word.substring(word.indexOf('=') + 1)), includes));
                unread.remove(word);
            }
        }
        return new FileSelection(
                rules, takeAll("--exclude-dir").stream().map(Glob::new).toList());
    }

    private @Nullable String take(String option) {
        List<String> values = takeAll(option);
        return values.isEmpty() ? null : values.getLast();
    }

    private List<String> takeAll(String option) {
        List<String> words =
                unread.stream().filter(word -> word.startsWith(option + "=")).toList();
        unread.removeAll(words);
        return words.stream().map(word -> word.substring(option.length() + 1)).toList();
    }
}
