package dev.algsig.cli.command;

import static dev.algsig.cli.command.Declaration.flag;
import static dev.algsig.cli.command.Declaration.value;

import dev.algsig.ingest.Format;
import dev.algsig.ingest.format.Fields;
import dev.algsig.ingest.format.Readers;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;

/** The options that say how files become records. */
@Command
public final class InputOptions implements OptionGroup {
    private final EncodingOption encoding = new EncodingOption();
    private final List<String> fields = new ArrayList<>();
    private Format format;
    private @Nullable String nameField;
    private boolean noQuotes;
    private boolean noHeader;
    private boolean skipBad;

    public InputOptions(Format byDefault) {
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
                chosen -> format = chosen));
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
    }

    /** Returns the readers, or throws if the options contradict each other. */
    public Readers readers() {
        return new Readers(format, new Fields(fields, nameField, !noQuotes, !noHeader, skipBad), encoding.decoding());
    }
}
