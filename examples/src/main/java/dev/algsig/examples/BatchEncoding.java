package dev.algsig.examples;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.algsig.backend.Backend;
import dev.algsig.cas.Batch;
import dev.algsig.cas.CasCodec;
import dev.algsig.match.CasSearcher;
import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.HexFormat;

/** Encodes a batch on the backend that its argument names, and searches the records without decoding them. */
public final class BatchEncoding {
    private BatchEncoding() {}

    public static void main(String[] arguments) {
        Backend backend = Backend.named(arguments[0]);
        if (!backend.isAvailable()) {
            System.out.println(backend + " cannot run: " + backend.detail());
            System.exit(1);
        }
        CasCodec codec = CasCodec.builder().backend(backend).build();
        CasSearcher searcher = CasSearcher.of(codec, "ana".getBytes(UTF_8));

        try (Arena arena = Arena.ofConfined()) {
            // Three records end to end, with offsets as in Arrow.
            Batch plain = Batch.of(arena.allocateFrom("bananacabanaplum"), 0, 6, 12, 16);
            Batch encoded = codec.encode(plain, arena.allocate(plain.data().byteSize()));
            for (int i = 0; i < encoded.size(); i++) {
                byte[] cas = encoded.record(i).toArray(JAVA_BYTE);
                System.out.printf(
                        "%s encodes %s, with ana at %s%n",
                        HexFormat.of().formatHex(cas),
                        new String(codec.decode(cas), UTF_8),
                        Arrays.toString(searcher.search(cas)));
            }
        }
    }
}
