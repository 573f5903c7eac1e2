package dev.algsig.ingest.decode;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import dev.algsig.ingest.file.ByteSource;
import dev.algsig.ingest.file.InputFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Recognizes UTF-16 that has no byte-order mark. Any two bytes are some unit, so text with binary in it comes close. */
final class UnmarkedUtf16 {
    private static final int SAMPLE = 4096;

    /** Below this, a unit's high byte is a control character that 8-bit text seldom has. */
    private static final char NARROW = 0x0900;

    private enum Verdict {
        NO,
        PROBABLY,
        YES
    }

    private UnmarkedUtf16() {}

    /** Returns the encoding, if it is one of the two. It waits for no more than the first line. */
    static @Nullable Charset detect(ByteSource source, InputFile file) throws IOException {
        int line = 0;
        while (line < SAMPLE && source.peek(line) >= 0 && source.peek(line) != '\n') {
            line++;
        }
        if (line == 0 || source.peek(line - 1) == 0) {
            // Little-endian, a line feed has a second byte. An empty first line holds no match to hold up.
            source.peek(line == 0 ? 3 : line | 1);
        }
        if (isPlainlyBytes(source)) {
            return null;
        }
        byte[] sample = source.peekArrived(SAMPLE);
        for (Charset charset : List.of(UTF_16LE, UTF_16BE)) {
            ByteOrder order = charset.equals(UTF_16LE) ? LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
            Verdict verdict = endsAsBytesDo(sample, charset)
                    ? Verdict.NO
                    : judge(ByteBuffer.wrap(sample).order(order).asCharBuffer());
            if (verdict == Verdict.PROBABLY) {
                file.warnNotText(
                        "it is read as " + charset + ", which is a guess; give --encoding " + charset + " or bytes");
            }
            if (verdict != Verdict.NO) {
                return charset;
            }
        }
        return null;
    }

    /** Spares most files the full test. Without a zero byte, a sample is taken for UTF-16 only if every unit is narrow. */
    private static boolean isPlainlyBytes(ByteSource source) throws IOException {
        return source.arrived() >= 2
                && Math.min(source.peek(0), source.peek(1)) >= NARROW >> Byte.SIZE
                && source.findArrived('\0', 0, SAMPLE) < 0;
    }

    /** Tells whether a short input ends in a line feed of one byte. */
    private static boolean endsAsBytesDo(byte[] sample, Charset charset) {
        int length = sample.length;
        if (length == 0 || length == SAMPLE || sample[length - 1] != '\n') {
            return false;
        }
        return charset.equals(UTF_16LE) || length % 2 == 1 || sample[length - 2] != 0;
    }

    /** Text is mostly alphabetic, or else has line feeds between units that are not just pairs of ASCII. */
    private static Verdict judge(CharBuffer units) {
        int count = units.length();
        int latin = 0;
        int narrow = 0;
        int asciiPairs = 0;
        int lineFeeds = 0;
        for (int i = 0; i < count; i++) {
            char unit = units.get(i);
            boolean afterHigh = i > 0 && Character.isHighSurrogate(units.get(i - 1));
            if ((unit < ' ' && "\t\n\f\r\033".indexOf(unit) < 0) || Character.isLowSurrogate(unit) != afterHigh) {
                return Verdict.NO;
            }
            latin += unit <= 0xFF ? 1 : 0;
            narrow += unit < NARROW ? 1 : 0;
            asciiPairs += isAsciiText(unit >> 8) && isAsciiText(unit & 0xFF) ? 1 : 0;
            lineFeeds += unit == '\n' ? 1 : 0;
        }
        if (narrow >= 2 && (narrow == count || (latin > 0 && 3 * narrow >= 2 * count))) {
            return Verdict.YES;
        }
        if (lineFeeds == 0 || 5 * asciiPairs > 4 * (count - narrow)) {
            return Verdict.NO;
        }
        return lineFeeds > 1 ? Verdict.YES : Verdict.PROBABLY;
    }

    private static boolean isAsciiText(int b) {
        return (b >= '\t' && b <= '\r') || (b >= ' ' && b < 0x7F);
    }
}
