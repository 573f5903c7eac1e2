package dev.algsig.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serial;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;

/** Buffered standard output. Data passes unchanged to a pipe or file; on a terminal its control characters are escaped. */
public final class Output extends OutputStream {
    /** Whoever read the output has closed it, as {@code head} does. It ends the command quietly. */
    public static final class ReaderGoneException extends RuntimeException {
        @Serial
        private static final long serialVersionUID = 1;
    }

    private final OutputStream sink;
    private final boolean terminal;
    private boolean colour;

    /** Without {@code --color}, a terminal gets only the matches in colour. */
    private boolean grepColours;

    private final byte[] buffer = new byte[64 << 10];
    private int filled;

    /** On a terminal, the last byte of data was 0xC2, which may begin a control character and has been held back. */
    private boolean heldLead;

    /** On a terminal, the number of bytes that the last character of data still lacks. */
    private int trailing;

    public Output(OutputStream sink, boolean terminal) {
        this(sink, terminal, false);
    }

    public Output(OutputStream sink, boolean terminal, boolean colour) {
        this.colour = colour;
        this.sink = sink;
        this.terminal = terminal;
    }

    public boolean isTerminal() {
        return terminal;
    }

    public boolean hasColour() {
        return colour;
    }

    /** Switches to grep's colours, or to none. */
    public void useGrepColours(boolean on) {
        colour = on;
        grepColours = on;
    }

    public boolean hasGrepColours() {
        return grepColours;
    }

    /** Starts or ends the colour of a match, if there are colours. */
    public Output highlight(boolean on) throws IOException {
        if (grepColours) {
            return text(on ? Colour.MATCH.start : Colour.END);
        }
        return colour ? text(on ? "\033[1;31m" : "\033[m") : this;
    }

    /** Does the same for a name, which must not break the line on a terminal. */
    public Output name(Colour kind, String name) throws IOException {
        return text(kind, terminal ? Console.oneLine(name) : name);
    }

    /** Returns a view to which everything written is {@link #data}. */
    public OutputStream asData() {
        return !terminal
                ? this
                : new OutputStream() {
                    @Override
                    public void write(int b) throws IOException {
                        data(new byte[] {(byte) b}, 1);
                    }

                    @Override
                    public void write(byte[] bytes, int offset, int count) throws IOException {
                        data(Arrays.copyOfRange(bytes, offset, offset + count), count);
                    }
                };
    }

    static String escape(int control) {
        return "\\x" + HexFormat.of().toHexDigits((byte) control);
    }

    /** Writes the command's own text. */
    public Output text(String text) throws IOException {
        trailing = 0;
        if (heldLead) {
            heldLead = false;
            write(0xC2);
        }
        write(text.getBytes(UTF_8));
        return this;
    }

    /** Writes the command's own text, in a colour if there are colours. */
    public Output text(Colour kind, String text) throws IOException {
        if (kind == Colour.MATCH) {
            return highlight(true).text(text).highlight(false);
        }
        return grepColours ? text(kind.start).text(text).text(Colour.END) : text(text);
    }

    public void line(String text) throws IOException {
        text(text).endLine();
    }

    public void endLine() throws IOException {
        text("\n");
    }

    /** Writes text that came from the user's files. */
    public Output data(String text) throws IOException {
        byte[] bytes = text.getBytes(UTF_8);
        data(bytes, bytes.length);
        return this;
    }

    /** Writes the first bytes of an array, which came from the user's files. */
    public void data(byte[] bytes, int count) throws IOException {
        if (!terminal) {
            write(bytes, 0, count);
            return;
        }
        for (int i = 0; i < count; i++) {
            int b = bytes[i] & 0xFF;
            boolean control = b == 0x7F
                    || (b < 0x20 && b != '\t' && b != '\n')
                    || ((heldLead || trailing == 0) && b >= 0x80 && b < 0xA0);
            trailing = b >= 0xF0 ? 3 : b >= 0xE0 ? 2 : b >= 0xC2 ? 1 : b >= 0x80 ? Math.max(0, trailing - 1) : 0;
            if (heldLead && !(control && b >= 0x80)) {
                write(0xC2);
            }
            heldLead = b == 0xC2;
            if (control) {
                write(escape(b).getBytes(UTF_8));
            } else if (!heldLead) {
                write(b);
            }
        }
    }

    @Override
    public void write(int b) throws IOException {
        if (filled == buffer.length) {
            flush();
        }
        buffer[filled++] = (byte) b;
    }

    @Override
    public void write(byte[] bytes, int offset, int count) throws IOException {
        for (int done = 0; done < count; ) {
            if (filled == buffer.length) {
                flush();
            }
            int piece = Math.min(count - done, buffer.length - filled);
            System.arraycopy(bytes, offset + done, buffer, filled, piece);
            filled += piece;
            done += piece;
        }
    }

    /** Writes the buffer out. A failure is unchecked, so that nothing takes it for that of one input and carries on. */
    @Override
    public void flush() {
        int count = filled;
        if (count == 0) {
            return;
        }
        filled = 0;
        try {
            sink.write(buffer, 0, count);
        } catch (IOException e) {
            if ("Broken pipe".equals(e.getMessage()) || isPipe()) {
                throw new ReaderGoneException();
            }
            throw new UncheckedIOException(new FileSystemException("(standard output)", null, e.getMessage()));
        }
    }

    /** The message of an error depends on the language, but a write to a pipe has only one way to fail. */
    private boolean isPipe() {
        try {
            return sink instanceof FileOutputStream
                    && ((int) Files.getAttribute(Path.of("/dev/stdout"), "unix:mode") & 0xF000) == 0x1000;
        } catch (IOException | UnsupportedOperationException _) {
            return false;
        }
    }
}
