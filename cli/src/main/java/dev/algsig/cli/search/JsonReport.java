package dev.algsig.cli.search;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.algsig.cli.output.Output;
import dev.algsig.match.Match;
import dev.algsig.match.RecordKind;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** A JSON object on a line for each match, or for each record that has none. */
public final class JsonReport extends Report {
    private final Output out;
    private final Patterns patterns;
    private final @Nullable Window window;
    private final ByteArrayOutputStream context = new ByteArrayOutputStream();
    private final Output toContext = new Output(context, false);

    public JsonReport(Output out, Patterns patterns, @Nullable Window window) {
        this.out = out;
        this.patterns = patterns;
        this.window = window;
    }

    @Override
    void match(FoundRecord record, Match match, boolean first) throws IOException {
        out.text(opening(record) + ",\"start\":" + match.start() + ",\"end\":" + match.end() + ",\"pattern\":"
                + quoted(patterns.textOf(match)));
        if (record.kind() == RecordKind.SEQUENCE || patterns.hasBothStrands()) {
            out.text(",\"strand\":\"" + patterns.strandOf(match) + "\"");
        }
        if (window != null) {
            context.reset();
            window.write(record, match, toContext);
            toContext.flush();
            out.text(",\"text\":" + quoted(context.toString(UTF_8)));
        }
        out.line("}");
    }

    @Override
    void unmatched(FoundRecord record) throws IOException {
        out.line(opening(record) + "}");
    }

    private static String opening(FoundRecord record) throws IOException {
        return "{\"id\":" + record.id() + ",\"name\":" + quoted(record.name());
    }

    private static String quoted(String text) {
        StringBuilder json = new StringBuilder("\"");
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (Character.isISOControl(c)) {
                json.append("\\u").append(HexFormat.of().toHexDigits(c));
            } else {
                json.append(c == '"' || c == '\\' ? "\\" : "").append(c);
            }
        }
        return json.append('"').toString();
    }
}
