package dev.algsig.store;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.testing.Logs;
import dev.algsig.testing.NaiveQuery;
import java.io.IOException;
import java.util.List;
import java.util.SplittableRandom;

/** The query contract on logs that are stored as templates, with patterns that start, end and lie within their slots. */
class TemplateQueryTest extends PackedQueryTest {
    @Override
    protected List<String> texts(SplittableRandom random, boolean large) {
        List<String> lines = Logs.lines(random, large ? 6000 : 400);
        if (large && random.nextBoolean()) {
            lines.add(random.nextInt(lines.size()), String.join(" ", lines.subList(0, 2000)));
        }
        return lines;
    }

    @Override
    protected NaiveQuery query(SplittableRandom random, List<String> texts) {
        return NaiveQuery.random(random, random.nextInt(3), () -> Logs.pattern(random, texts));
    }

    @Override
    protected void verify(Snapshot snapshot) throws IOException {
        snapshot.check();
        assertTrue(
                snapshot.segments().stream().anyMatch(segment -> segment.templatedBytes() > 0),
                "some text is stored as templates");
    }
}
