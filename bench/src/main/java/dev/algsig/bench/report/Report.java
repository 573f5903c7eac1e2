package dev.algsig.bench.report;

import dev.algsig.bench.harness.ResultFile;
import freemarker.template.Configuration;
import freemarker.template.TemplateException;
import freemarker.template.TemplateExceptionHandler;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** {@code bin/bench --report}: fills FreeMarker templates from saved results, and draws the plots that they describe. */
public final class Report {
    private final Map<String, Plot> plots = new LinkedHashMap<>();

    private Report() {}

    /** Takes the results, the folder for the pages, and their templates. */
    public static void main(String[] arguments) {
        try {
            write(
                    new ResultFile(Path.of(arguments[0])),
                    Stream.of(arguments).skip(2).map(Path::of).toList(),
                    Path.of(arguments[1]));
        } catch (IOException e) {
            System.err.println("algsig: " + e.getMessage());
            System.exit(2);
        }
    }

    /** Writes a page for each template, named as that is without {@code .ftl}, and their plots. Writes nothing if a result is missing. */
    static void write(ResultFile results, List<Path> templates, Path folder) throws IOException {
        Findings findings = new Findings(results.read());
        Report report = new Report();
        Map<Path, String> files = new LinkedHashMap<>();
        for (Path template : templates) {
            files.put(
                    folder.resolve(template.getFileName().toString().replace(".ftl", "")),
                    fill(template, Map.of("findings", findings, "report", report)));
        }
        if (!findings.problems().isEmpty()) {
            throw new IOException("the results in " + results.path()
                    + " cannot fill the pages; run bin/bench, without --quick, for these IDs:\n  "
                    + String.join("\n  ", findings.problems()));
        }
        for (Map.Entry<String, Plot> plot : report.plots.entrySet()) {
            files.put(folder.resolve(plot.getKey()), plot.getValue().svg());
        }
        for (Map.Entry<Path, String> file : files.entrySet()) {
            Files.createDirectories(file.getKey().toAbsolutePath().getParent());
            Files.writeString(file.getKey(), file.getValue());
        }
    }

    private static String fill(Path template, Map<String, Object> names) throws IOException {
        Configuration settings = new Configuration(Configuration.VERSION_2_3_34);
        settings.setDirectoryForTemplateLoading(
                template.toAbsolutePath().resolveSibling("").toFile());
        settings.setDefaultEncoding("UTF-8");
        settings.setLocale(Locale.ROOT);
        settings.setNumberFormat("computer");
        settings.setTemplateExceptionHandler(TemplateExceptionHandler.RETHROW_HANDLER);
        settings.setLogTemplateExceptions(false);
        StringWriter text = new StringWriter();
        try {
            settings.getTemplate(template.getFileName().toString()).process(names, text);
        } catch (TemplateException e) {
            throw new IOException(e.getCause() == null ? e.getMessage() : e.getCause() + "\n" + e.getMessage(), e);
        }
        return text.toString();
    }

    /** Starts a plot, for the template to add points to. Its file is relative to the page. */
    public Plot plot(String file, String xLabel, String yLabel) {
        return plots.computeIfAbsent(file, _ -> new Plot(xLabel, yLabel));
    }
}
