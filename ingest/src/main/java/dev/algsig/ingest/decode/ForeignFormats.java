package dev.algsig.ingest.decode;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.algsig.ingest.file.ByteSource;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Formats that we know and do not read. Their bytes are searched as they are, with a warning that names the format. */
public final class ForeignFormats {
    /** A format whose files start with {@code magic}, which has a char for each byte. */
    private record Signature(String magic, String name) {}

    private static final List<Signature> PACKED = List.of(
            new Signature("PK\3\4", "a zip archive or an Office document"),
            new Signature("PK\5\6", "a zip archive"),
            new Signature("PK\7\10", "a zip archive"),
            new Signature("7z\274\257", "a 7z archive"),
            new Signature("Rar!\32", "a RAR archive"),
            new Signature("MSCF\0\0", "a cabinet archive"),
            new Signature("!<arch>\n", "an ar archive or a Debian package"),
            new Signature("\355\253\356\333", "an RPM package"),
            new Signature("\307\161", "a cpio archive"),
            new Signature("0707010", "a cpio archive"),
            new Signature("0707020", "a cpio archive"),
            new Signature("0707070", "a cpio archive"),
            new Signature("\4\"M\30", "packed with lz4"),
            new Signature("\2!L\30", "packed with lz4"),
            new Signature("\37\235", "packed with compress"),
            new Signature("LZIP\1", "packed with lzip"),
            new Signature("]\0\0", "packed with lzma"),
            new Signature("\211LZO", "packed with lzop"),
            new Signature("\377\6\0\0sNaPpY", "packed with snappy"),
            new Signature("x\234", "packed with zlib"),
            new Signature("%PDF-", "a PDF document"),
            new Signature("\320\317\21\340", "an Office document"),
            new Signature("PAR1\25", "a Parquet file"),
            new Signature("Obj\1", "an Avro file"),
            new Signature("SQLite format 3\0", "an SQLite database"),
            new Signature("LPKSHHRH", "a systemd journal"),
            new Signature("BAM\1", "a BAM file"),
            new Signature("CRAM\3", "a CRAM file"),
            new Signature("C'A\32", "a 2bit file"));

    /** Text formats that cut a sequence into groups and lines, so that reading lines misses most matches. */
    private static final List<Signature> SEQUENCES = List.of(
            new Signature("LOCUS   ", "GenBank"),
            new Signature("# STOCKHOLM ", "Stockholm"),
            new Signature("CLUSTAL ", "Clustal"),
            new Signature("#NEXUS", "Nexus"));

    private static final Pattern EMBL = Pattern.compile("\\AID   \\S+.*;.* (BP|AA)\\.");
    private static final Pattern WRAPPED_FASTA =
            Pattern.compile("(?m)^>(?!>).*\\R([A-Za-z*.-]{50,}|[A-Z]{3,}|[ACGTUNacgtun]{4,})\\R[A-Za-z*.-]{2,}$");
    private static final int SAMPLE = 4096;

    private ForeignFormats() {}

    /** Warns if the source is in a binary format that needs unpacking, and returns whether it is. */
    static boolean warnIfPacked(ByteSource source) throws IOException {
        String name = source.name().endsWith(".br") ? "packed with brotli" : find(PACKED, source);
        if (name != null) {
            source.file()
                    .warnNotText("this is " + name + ", so only its raw bytes are read; unpack it, or export its text");
        }
        return name != null;
    }

    /** Warns if a source that is about to be read as lines holds sequences. */
    public static void warnIfSequences(ByteSource source) throws IOException {
        String name = source.startsWith("ID ") && EMBL.matcher(sample(source)).lookingAt()
                ? "EMBL or UniProt"
                : find(SEQUENCES, source);
        if (name != null) {
            source.file()
                    .warn(
                            "this is " + name
                                    + ", which is read as lines, so a match across a space or a line end is missed; convert it to FASTA");
        } else if (hasHeaderLine(source)
                && WRAPPED_FASTA.matcher(sample(source)).find()) {
            source.file()
                    .warn(
                            "it is read as lines, but seems to hold FASTA, where a match across a line end is then missed; remove any text above the first header, and give --format fasta");
        }
    }

    /** Spares most files a regular expression that would take longer than reading them. */
    private static boolean hasHeaderLine(ByteSource source) throws IOException {
        int at = source.findArrived('>', 0, SAMPLE);
        while (at > 0 && source.peek(at - 1) != '\n' && source.peek(at - 1) != '\r') {
            at = source.findArrived('>', at + 1, SAMPLE);
        }
        return at >= 0;
    }

    private static String sample(ByteSource source) {
        return new String(source.peekArrived(SAMPLE), ISO_8859_1);
    }

    private static @Nullable String find(List<Signature> formats, ByteSource source) throws IOException {
        int first = source.peek(0);
        for (Signature format : formats) {
            if (format.magic().charAt(0) == first && source.startsWith(format.magic())) {
                return format.name();
            }
        }
        return null;
    }
}
