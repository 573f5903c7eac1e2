package dev.algsig.testing;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.algsig.backend.Backend;
import dev.algsig.cas.Batch;
import dev.algsig.cas.CasCodec;
import dev.algsig.cas.CasStream;
import dev.algsig.field.GaloisField;
import dev.algsig.match.Algorithm;
import dev.algsig.match.BatchSearcher;
import dev.algsig.match.CasSearcher;
import dev.algsig.match.Match;
import dev.algsig.match.Query;
import dev.algsig.match.RecordKind;
import dev.algsig.signature.GramSigner;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** The public codecs and searchers on one backend, against the definitions. Each backend's module extends this class. */
public abstract class SearchContract {
    protected abstract Backend backend();

    private CasCodec.Builder codec(GaloisField field) {
        return CasCodec.builder().field(field).backend(backend());
    }

    private static GaloisField field(SplittableRandom random) {
        return List.of(GaloisField.of(8), GaloisField.of(8, 128), GaloisField.of(16), GaloisField.latin1Digrams())
                .get(random.nextInt(4));
    }

    private static List<Long> list(long[] starts) {
        return Arrays.stream(starts).boxed().toList();
    }

    @Property(tries = 400, seed = "1")
    public void everyAlgorithmFindsWhatANaiveSearchFinds(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        GaloisField field = field(random);
        byte[] text = Samples.text(random, field.bits(), 1 + Samples.skewed(random, 20_000));
        byte[] pattern = Samples.pattern(random, text, field.bits(), 6000);
        List<Long> expected = Naive.search(text, pattern, field.bits());
        CasCodec codec = codec(field).build();
        MemorySegment cas = Fenced.input(random, codec.encode(text));
        for (Algorithm algorithm : Algorithm.values()) {
            boolean encoded = random.nextBoolean();
            CasSearcher searcher = CasSearcher.builder(codec, encoded ? codec.encode(pattern) : pattern)
                    .encoded(encoded)
                    .algorithm(algorithm)
                    .build();
            assertEquals(expected, list(searcher.search(cas)), algorithm.name());
        }
        CasCodec partial = codec(field).partial(1 + random.nextInt(9)).build();
        assertEquals(expected, list(CasSearcher.of(partial, pattern).search(partial.encode(text))), "partial");
    }

    /** Candidates this dense get the checks that are made for them, up to the text's very end. */
    @Test
    public void findsShortPatternsThatOccurEveryFewBytes() {
        SplittableRandom random = new SplittableRandom(5);
        CasCodec codec = codec(GaloisField.of(8, 128)).build();
        byte[] text = new byte[40_000];
        for (int i = 0; i < text.length; i++) {
            text[i] = (byte) (random.nextInt(12) == 0 ? random.nextInt(256) : 'a');
        }
        MemorySegment cas = Fenced.input(random, codec.encode(text));
        for (int length = 1; length <= 18; length++) {
            byte[] pattern = "a".repeat(length).getBytes(US_ASCII);
            CasSearcher searcher = CasSearcher.builder(codec, pattern)
                    .algorithm(Algorithm.SCAN)
                    .build();
            assertEquals(Naive.search(text, pattern, 8), list(searcher.search(cas)), "length " + length);
        }
    }

    @Test
    public void findsAMatchAtEveryOffsetOfAVector() {
        SplittableRandom random = new SplittableRandom(2);
        CasCodec codec = codec(GaloisField.of(8)).build();
        for (int length : new int[] {1, 7, 8, 33, 64, 65, 200}) {
            byte[] pattern = Samples.bytes(random, length);
            CasSearcher searcher = CasSearcher.of(codec, pattern);
            for (int start = 0; start <= 330; start++) {
                byte[] text = Samples.bytes(random, 330 + length);
                System.arraycopy(pattern, 0, text, start, length);
                assertEquals(
                        Naive.search(text, pattern, 8),
                        list(searcher.search(Fenced.input(random, codec.encode(text)))));
            }
        }
    }

    @Property(tries = 150, seed = "2")
    public void aStreamDoesNotDependOnWhereItIsCut(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        GaloisField field = field(random);
        byte[] plain = Samples.text(random, field.bits(), Samples.skewed(random, 300_000));
        CasCodec full = codec(field).build();
        CasCodec partial = codec(field).partial(1 + Samples.skewed(random, 300)).build();
        byte[] fullCas = full.encode(plain);
        byte[] partialCas = new byte[plain.length];
        partial.encode(Batch.copyOf(List.of(plain)), MemorySegment.ofArray(partialCas));

        int size = field.bits() / 8;
        assertArrayEquals(fullCas, inPieces(random, size, full.encoder(), plain));
        assertArrayEquals(plain, inPieces(random, size, full.decoder(), fullCas));
        assertArrayEquals(partialCas, inPieces(random, size, partial.encoder(), plain));
        assertArrayEquals(plain, inPieces(random, size, partial.decoder(), partialCas));
        assertArrayEquals(partialCas, inPieces(random, size, full.converter(partial), fullCas));
        assertArrayEquals(fullCas, inPieces(random, size, partial.converter(full), partialCas));
    }

    private static byte[] inPieces(SplittableRandom random, int size, CasStream stream, byte[] input) {
        MemorySegment in = Fenced.input(random, input);
        Fenced out = Fenced.output(random, input.length);
        for (int at = 0; at < input.length; ) {
            int bytes = size * Samples.skewed(random, (input.length - at) / size);
            stream.update(in.asSlice(at, bytes), out.segment().asSlice(at, bytes));
            at += bytes;
        }
        return out.content();
    }

    @Property(tries = 100, seed = "3")
    public void gramSignaturesFollowTheirDefinition(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        GaloisField field = field(random);
        int bits = field.bits();
        int gram = random.nextInt(1, 33);
        int coordinates = random.nextInt(1, 9);
        int symbols = random.nextInt(400);
        byte[] plain = Samples.text(random, bits, symbols);
        byte[] signatures = GramSigner.builder(gram, coordinates)
                .field(field)
                .backend(backend())
                .build()
                .sign(plain);
        int count = Math.max(0, symbols - gram + 1);
        assertEquals(count * coordinates * bits / 8, signatures.length);
        for (int i = 0; i < count * coordinates; i++) {
            int beta = field.antilog(i / count + 1L);
            assertEquals(Naive.signature(plain, bits, beta, i % count, gram), Naive.symbol(signatures, bits, i));
        }
    }

    @Property(tries = 120, seed = "4")
    public void aBatchOfPlainRecordsGivesTheNaiveMatches(@ForAll long seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        GaloisField field = field(random);
        Corpus corpus = Corpus.random(random, field.bits(), 250_000);
        Query query = corpus.query(random).build();
        List<Match> found = new ArrayList<>();
        BatchSearcher.of(query, field, backend()).search(Batch.copyOf(corpus.records()), RecordKind.TEXT, found::add);
        assertEquals(corpus.matches(query), found);
    }
}
