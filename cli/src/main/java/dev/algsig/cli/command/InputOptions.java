package dev.algsig.cli.command;

import static dev.algsig.cli.command.Declaration.flag;
import static dev.algsig.cli.command.Declaration.value;

import dev.algsig.cli.output.Console;
import dev.algsig.ingest.Format;
import dev.algsig.ingest.Input;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;

/** The options that say which files are read, and how they become records. */
@Command
public final class InputOptions implements OptionGroup {
    private record Rule(String glob, boolean includes) {}

    private final EncodingOption encoding = new EncodingOption();
    private final List<String> fields = new ArrayList<>();
    private final List<String> timeFormats = new ArrayList<>();
    private final ZoneOption zone = new ZoneOption();
    private final List<Rule> rules = new ArrayList<>();
    private final List<String> excludedFolders = new ArrayList<>();
    private final boolean readsRecords;
    private Format format;
    private boolean isFormatGiven;
    private @Nullable String nameField;
    private boolean noQuotes;
    private boolean noHeader;
    private boolean skipBad;
    private boolean whole;
    private @Nullable String time;
    private @Nullable String timeField;

    /** A command with another default than {@link Format#AUTO} reads one file as one text, so it takes no times and no globs. */
    public InputOptions(Format byDefault) {
        readsRecords = byDefault == Format.AUTO;
        format = byDefault;
    }

    @Override
    public void declare(List<Declaration<?>> options) {
        options.add(value(
                "--format",
                "FORMAT",
                Format.class,
                "lines, files, fasta, fastq, csv, tsv or jsonl. The default, auto, knows FASTA and FASTQ by"
                        + " name or content, tables and JSON by name once --field is given, and otherwise reads lines.",
                chosen -> {
                    format = chosen;
                    isFormatGiven = true;
                }));
        options.add(value(
                "--field",
                "NAME",
                String.class,
                "The column or JSON key that holds the text. Give it again for each further one.",
                fields::add));
        options.add(value(
                "--name-field",
                "NAME",
                String.class,
                "The column or JSON key that names a record.",
                name -> nameField = name));
        options.add(flag("--no-quotes", "Take the quotes in a table for plain text.", on -> noQuotes = on));
        options.add(flag(
                "--no-header", "The table has no header, so its fields are numbered from 1.", on -> noHeader = on));
        options.add(flag(
                "--skip-bad", "Skip rows and JSON objects that cannot be parsed, with a warning.", on -> skipBad = on));
        encoding.declare(options);
        if (readsRecords) {
            options.add(flag(
                    "--whole",
                    "Keep each record's whole row, object or read, which a search then prints in its own format.",
                    on -> whole = on));
            declareTimes(options);
            declareGlobs(options);
        }
    }

    private void declareTimes(List<Declaration<?>> options) {
        options.add(value(
                "--time",
                "auto",
                String.class,
                "Give each record its line's time, in a form such as ISO 8601, syslog's, Apache's or glog's.",
                how -> time = how));
        options.add(value(
                "--time-field",
                "NAME",
                String.class,
                "The column or key that holds a record's time, which may be a Unix time.",
                name -> timeField = name));
        options.add(Declaration.verbatim(
                "--time-format",
                "FORMAT",
                "The form of the times: a Java pattern such as 'dd/MM/yyyy HH:mm:ss', or unix. It implies --time auto."
                        + " Give it again for each further one: a file takes the first that fits.",
                timeFormats::add));
        zone.declare(options);
    }

    private void declareGlobs(List<Declaration<?>> options) {
        options.add(value(
                "--include",
                "GLOB",
                String.class,
                "Read only the files whose names match a glob, such as '*.{c,h}' or 'src/**/*.c'.",
                glob -> rules.add(new Rule(glob, true))));
        options.add(value(
                "--exclude",
                "GLOB",
                String.class,
                "Skip the files whose names match.",
                glob -> rules.add(new Rule(glob, false))));
        options.add(value(
                "--exclude-dir", "GLOB", String.class, "Skip the folders whose names match.", excludedFolders::add));
    }

    /** Acts as {@code --time auto}, unless the options say how to find times. Call it before {@link #builder}. */
    public void implyTimes() {
        time = time != null ? time : "auto";
    }

    public boolean isWhole() {
        return whole;
    }

    /** Returns {@code --zone}, which also parses the TIME values of other options. */
    public ZoneOption zone() {
        return zone;
    }

    public EncodingOption encoding() {
        return encoding;
    }

    private void applyTimes(Input.Builder input) {
        if (time != null && !time.equals("auto")) {
            throw new IllegalArgumentException("--time takes auto, not '" + time
                    + "'; to name a column or key, give --time-field," + " and for another form, --time-format");
        }
        boolean wanted = time != null || timeField != null || !timeFormats.isEmpty();
        if (!wanted && zone.isGiven()) {
            throw new IllegalArgumentException("--zone applies to times; give --time auto or --time-field NAME too");
        }
        if (wanted) {
            input.times(true).zone(zone.zone());
            Optional.ofNullable(timeField).ifPresent(input::timeField);
            timeFormats.forEach(input::timeFormat);
        }
    }

    /**
     * Starts an input with the given paths, of which {@code -} is standard input. It sets only the options that were given,
     * so that without any a store applies those that it remembers. It throws if the options contradict each other. A caller that searches
     * or adds must set the execution.
     */
    public Input.Builder builder(List<String> paths, Console console) {
        Input.Builder input = Input.builder();
        for (Rule rule : rules) {
            var _ = rule.includes() ? input.include(rule.glob()) : input.exclude(rule.glob());
        }
        excludedFolders.forEach(input::excludeDir);
        encoding.applyTo(input);
        applyTimes(input);
        if (isFormatGiven || !readsRecords) {
            input.format(format);
        }
        fields.forEach(input::field);
        Optional.ofNullable(nameField).ifPresent(input::nameField);
        if (noQuotes || noHeader || skipBad || whole) {
            input.quotes(!noQuotes).header(!noHeader).skipBad(skipBad).whole(whole);
        }
        // Building finds a contradiction now, before the command has done anything.
        var _ = input.execution(FileArgument.READING).build();
        for (String path : paths) {
            new FileArgument(path, console).addTo(input);
        }
        return input;
    }
}
