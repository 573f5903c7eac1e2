package dev.algsig.cli.search;

import dev.algsig.cli.output.Output;
import dev.algsig.match.Match;
import java.io.IOException;

/** The text of a match, with so many characters on either side. */
public record Window(int characters) {
    void write(FoundRecord record, Match match, Output out) throws IOException {
        record.writeText(Characters.back(record, match.start(), characters), match.start(), out);
        record.writeText(match.start(), match.end(), out.highlight(true));
        record.writeText(match.end(), Characters.forward(record, match.end(), characters), out.highlight(false));
    }
}
