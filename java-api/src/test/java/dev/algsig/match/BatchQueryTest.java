package dev.algsig.match;

import static dev.algsig.testing.Refusals.assertRefused;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.algsig.backend.Backend;
import dev.algsig.cas.Batch;
import dev.algsig.field.GaloisField;
import dev.algsig.testing.NaiveQuery;
import dev.algsig.testing.QueryContract;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BatchQueryTest extends QueryContract {
    @Override
    protected Subject subject(List<String> texts, SplittableRandom random, Path folder) {
        int bits = random.nextInt(4) == 0 ? 16 : 8;
        RecordKind kind = random.nextInt(4) == 0 ? RecordKind.SEQUENCE : RecordKind.TEXT;
        Batch batch = Batch.copyOf(texts.stream()
                .map(text -> text.getBytes(NaiveQuery.charset(bits)))
                .toList());
        List<Entry> entries = IntStream.range(0, texts.size())
                .mapToObj(i -> new Entry(i, "", kind, texts.get(i)))
                .toList();
        return new Subject(
                entries,
                bits,
                query -> BatchSearcher.of(query, GaloisField.of(bits), Backend.AUTO)
                        .find(batch, kind),
                () -> {});
    }

    @Test
    void bytesBuffersAndArrowColumnsTakeOneCall() throws IOException {
        byte[] text = "a banana".getBytes(UTF_8);
        Query query = Query.of("ana");
        assertEquals(
                List.of(new Match(0, 3, 6, 0), new Match(0, 5, 8, 0)),
                Search.of(query, text).matches());
        assertEquals(
                List.of(new Match(0, 1, 4, 0)),
                Search.of(query, ByteBuffer.wrap(text, 4, 4)).matches());
        ByteBuffer offsets = ByteBuffer.wrap(new byte[] {2, 0, 0, 0, 5, 0, 0, 0, 8, 0, 0, 0});
        assertEquals(
                List.of(new Match(1, 0, 3, 0)),
                Search.of(query, Batch.ofArrow(ByteBuffer.wrap(text), offsets, 2))
                        .matches());
        assertRefused("one more offset", () -> Batch.ofArrow(ByteBuffer.wrap(text), offsets, 3));
    }
}
