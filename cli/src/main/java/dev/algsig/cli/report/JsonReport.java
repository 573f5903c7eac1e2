package dev.algsig.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.algsig.cli.output.Output;
import dev.algsig.cli.output.RecordText;
import dev.algsig.match.RecordKind;
import dev.algsig.match.Result;
import dev.algsig.match.Span;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** A JSON object on a line for each match or, if the search is inverted, for each record. */
public final class JsonReport implements Report {
    private final Output out;
    private final Patterns patterns;
    private final @Nullable Excerpt excerpt;
    private final boolean inverted;
    private final RecordText text = new RecordText();
    private final ByteArrayOutputStream context = new ByteArrayOutputStream();
    private final Output toContext = new Output(context, false);

    public JsonReport(Output out, Patterns patterns, @Nullable Excerpt excerpt, boolean inverted) {
        this.out = out;
        this.patterns = patterns;
        this.excerpt = excerpt;
        this.inverted = inverted;
    }

    @Override
    public boolean readsSpans(Result record) {
        return !inverted;
    }

    @Override
    public boolean print(Result record) throws IOException {
        String opening = "{\"id\":" + record.id() + ",\"name\":" + quoted(record.name());
        if (inverted) {
            out.line(opening + "}");
            return true;
        }
        text.of(record);
        return record.forEachSpan(span -> {
            out.text(opening);
            writeMatch(span, record.kind());
            return true;
        });
    }

    private void writeMatch(Span span, RecordKind kind) throws IOException {
        out.text(",\"start\":" + span.start() + ",\"end\":" + span.end() + ",\"pattern\":"
                + quoted(patterns.textOf(span)));
        if (kind == RecordKind.SEQUENCE || patterns.bothStrands()) {
            out.text(",\"strand\":\"" + Patterns.strandOf(span) + "\"");
        }
        if (patterns.approximate()) {
            out.text(",\"distance\":" + span.distance());
        }
        if (excerpt != null) {
            context.reset();
            excerpt.write(text, span, toContext);
            toContext.flush();
            out.text(",\"text\":" + quoted(context.toString(UTF_8)));
        }
        out.line("}");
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
