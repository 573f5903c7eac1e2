package dev.algsig.text;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.foreign.MemorySegment;
import java.nio.charset.Charset;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;

class UnicodeCaseTest {
    private static String folded(String text, int shift) {
        Charset charset = Unicode.charset(8 << shift);
        MemorySegment symbols = MemorySegment.ofArray(text.getBytes(charset));
        return new String(UnicodeCase.fold(symbols, shift, new Shrinkage()).toArray(JAVA_BYTE), charset);
    }

    @Test
    void everyCaseOfALetterFoldsAlikeAndLosesAtMostAByte() {
        for (int point = 0; point <= Character.MAX_CODE_POINT; point++) {
            int other = UnicodeCase.nextCase(point);
            int lower = Character.toLowerCase(point);
            if (other == point) {
                assertTrue(lower == point || lower < 0x80, Integer.toHexString(point));
                continue;
            }
            String letter = Character.toString(point);
            String least = folded(letter, 0);
            assertEquals(least, folded(Character.toString(other), 0));
            assertEquals(least, folded(letter, 1));
            int lost = letter.getBytes(UTF_8).length - least.getBytes(UTF_8).length;
            assertTrue(lost == 0 || (lost == 1 && least.getBytes(UTF_8).length == 2), letter);
        }
    }

    @Test
    void whatIsNotUtf8Stays() {
        byte[] broken = HexFormat.of().parseHex("e083a9c3a9a9c3f09090ffe2b1");
        byte[] folded = UnicodeCase.fold(MemorySegment.ofArray(broken), 0, new Shrinkage())
                .toArray(JAVA_BYTE);
        assertEquals("e083a9c389a9c3f09090ffe2b1", HexFormat.of().formatHex(folded));
    }
}
