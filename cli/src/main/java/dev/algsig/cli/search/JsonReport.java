package dev.algsig.cli.search;

import dev.algsig.cli.output.Output;
import dev.algsig.match.Match;
import dev.algsig.match.RecordKind;
import java.io.IOException;
import java.util.HexFormat;
import java.util.List;

/** A JSON object on a line for each match. */
public final class JsonReport extends Report {
    private final Output out;
    private final List<String> patterns;

    public JsonReport(Output out, List<String> patterns) {
        this.out = out;
        this.patterns = patterns;
    }

    @Override
    void match(FoundRecord record, Match match, boolean first) throws IOException {
        out.line("{\"id\":" + record.id() + ",\"name\":" + quoted(record.name()) + ",\"start\":" + match.start()
                + ",\"end\":"
                + match.end() + ",\"pattern\":" + quoted(patterns.get(match.pattern()))
                + (record.kind() == RecordKind.SEQUENCE ? ",\"strand\":\"+\"}" : "}"));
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
