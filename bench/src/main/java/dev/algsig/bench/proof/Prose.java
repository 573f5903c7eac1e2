package dev.algsig.bench.proof;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.algsig.bench.harness.Corpora;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.util.SplittableRandom;

/** The English corpus with single spaces, since its indentation would make a text cheap to prove. */
record Prose(String text) {
    static Prose of(Corpora corpora) throws IOException {
        MemorySegment english = corpora.text("english");
        byte[] start = english.asSlice(0, Math.min(english.byteSize(), 8 << 20)).toArray(JAVA_BYTE);
        return new Prose(new String(start, ISO_8859_1).replaceAll("[^!-~]+", " "));
    }

    byte[] sample(int length, int seed) {
        int start = new SplittableRandom(seed).nextInt(text.length() - length);
        return text.substring(start, start + length).getBytes(ISO_8859_1);
    }
}
