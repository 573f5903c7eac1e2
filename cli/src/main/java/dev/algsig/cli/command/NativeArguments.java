package dev.algsig.cli.command;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;

/**
 * Arguments whose bytes are not text in the locale. The JVM turns such bytes into U+FFFD. Here a byte
 * {@code b} that is not UTF-8 travels as the lone surrogate {@code U+DC00 + b}, and is printed as {@code \xNN}.
 */
public final class NativeArguments {
    private static final char LOST = '\uFFFD';
    private static final int ESCAPES = 0xDC00;

    private NativeArguments() {}

    /** Returns the process's arguments with their lost bytes back. Where that cannot be done, they are left invalid. */
    public static String[] recover(String[] arguments) {
        String[] recovered = arguments.clone();
        for (int i = 0; i < arguments.length; i++) {
            if (arguments[i].indexOf(LOST) >= 0) {
                recovered[i] = arguments[i].replace(LOST, (char) (ESCAPES + 0xFF));
            }
        }
        if (!Arrays.equals(arguments, recovered)) {
            List<String> raw = commandLine();
            int first = raw.size() - arguments.length;
            for (int i = 0; first > 0 && i < arguments.length; i++) {
                if (arguments[i].indexOf(LOST) >= 0) {
                    recovered[i] = decode(raw.get(first + i).getBytes(ISO_8859_1));
                }
            }
        }
        return recovered;
    }

    private static List<String> commandLine() {
        try {
            List<String> words = List.of(
                    Files.readString(Path.of("/proc/self/cmdline"), ISO_8859_1).split("\0", -1));
            return words.subList(0, words.size() - 1);
        } catch (IOException _) {
            return List.of();
        }
    }

    private static String decode(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(bytes.length);
        CharsetDecoder decoder = UTF_8.newDecoder();
        while (decoder.decode(in, out, true).isError()) {
            out.put((char) (ESCAPES + (in.get() & 0xFF)));
        }
        return out.flip().toString();
    }

    /** Returns the path that an argument names. A URI is the one way to give Java a path's very bytes. */
    public static Path path(String argument) {
        try {
            return Path.of(argument);
        } catch (InvalidPathException _) {
            StringBuilder uri = new StringBuilder(
                    argument.startsWith("/") ? "file://" : Path.of("").toUri().toString());
            for (int point : argument.codePoints().toArray()) {
                byte[] bytes = isEscape(point)
                        ? new byte[] {(byte) point}
                        : Character.toString(point).getBytes(UTF_8);
                uri.append(point == '/' ? "/" : HexFormat.of().withPrefix("%").formatHex(bytes));
            }
            return Path.of(URI.create(uri.toString()));
        }
    }

    /** Returns an argument as messages and records name it. */
    static String printable(String argument) {
        StringBuilder text = new StringBuilder();
        for (int point : argument.codePoints().toArray()) {
            text.append(isEscape(point) ? "\\x" + HexFormat.of().toHexDigits((byte) point) : Character.toString(point));
        }
        return text.toString();
    }

    private static boolean isEscape(int point) {
        return point >= ESCAPES && point <= ESCAPES + 0xFF;
    }
}
