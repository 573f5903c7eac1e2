package dev.algsig.bench.report;

import dev.algsig.bench.harness.ResultFile;
import freemarker.template.Configuration;
import freemarker.template.Template;
import freemarker.template.TemplateException;
import freemarker.template.TemplateExceptionHandler;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** {@code bin/bench --report}: fills a FreeMarker template from saved results, and draws the plots that it describes. */
public final class Report {
    private final Map<String, Plot> plots = new LinkedHashMap<>();

    private Report() {}

    /** Takes the results, the template, and the page to write. */
    public static void main(String[] arguments) {
        try {
            write(new ResultFile(Path.of(arguments[0])), Path.of(arguments[1]), Path.of(arguments[2]));
        } catch (IOException e) {
            System.err.println("algsig: " + e.getMessage());
            System.exit(2);
        }
    }

    /** Writes the page and its plots, or nothing if a result that they need is missing. */
    static void write(ResultFile results, Path template, Path page) throws IOException {
        Findings findings = new Findings(results.read());
        Report report = new Report();
        Map<Path, String> files = new LinkedHashMap<>();
        files.put(page, fill(template, Map.of("findings", findings, "report", report)));
        if (!findings.problems().isEmpty()) {
            throw new IOException("the results in " + results.path()
                    + " cannot fill the page; run bin/bench, without --quick, for these IDs:\n  "
                    + String.join("\n  ", findings.problems()));
        }
        for (Map.Entry<String, Plot> plot : report.plots.entrySet()) {
            files.put(page.resolveSibling(plot.getKey()), plot.getValue().svg());
        }
        for (Map.Entry<Path, String> file : files.entrySet()) {
            Files.createDirectories(file.getKey().toAbsolutePath().getParent());
            Files.writeString(file.getKey(), file.getValue());
        }
    }

    private static String fill(Path template, Map<String, Object> names) throws IOException {
        Configuration settings = new Configuration(Configuration.VERSION_2_3_34);
        settings.setLocale(Locale.ROOT);
        settings.setNumberFormat("computer");
        settings.setTemplateExceptionHandler(TemplateExceptionHandler.RETHROW_HANDLER);
        settings.setLogTemplateExceptions(false);
        StringWriter text = new StringWriter();
        try {
            new Template(template.getFileName().toString(), Files.readString(template), settings).process(names, text);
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
