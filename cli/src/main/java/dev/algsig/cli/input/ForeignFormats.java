package dev.algsig.cli.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Formats that we know and do not read. Their bytes are searched as they are, with a warning that names the format. */
final class ForeignFormats {
    /** A format whose files start with {@code magic}, which has a char for each byte. */
    private record Format(String magic, String name) {}

    private static final List<Format> PACKED = List.of(
            new Format("PK\3\4", "a zip archive or an Office document"),
            new Format("PK\5\6", "a zip archive"),
            new Format("PK\7\10", "a zip archive"),
            new Format("7z\274\257", "a 7z archive"),
            new Format("Rar!\32", "a RAR archive"),
            new Format("MSCF\0\0", "a cabinet archive"),
            new Format("!<arch>\n", "an ar archive or a Debian package"),
            new Format("\355\253\356\333", "an RPM package"),
            new Format("\307\161", "a cpio archive"),
            new Format("0707010", "a cpio archive"),
            new Format("0707020", "a cpio archive"),
            new Format("0707070", "a cpio archive"),
            new Format("\4\"M\30", "packed with lz4"),
            new Format("\2!L\30", "packed with lz4"),
            new Format("\37\235", "packed with compress"),
            new Format("LZIP\1", "packed with lzip"),
            new Format("]\0\0", "packed with lzma"),
            new Format("\211LZO", "packed with lzop"),
            new Format("\377\6\0\0sNaPpY", "packed with snappy"),
            new Format("x\234", "packed with zlib"),
            new Format("%PDF-", "a PDF document"),
            new Format("\320\317\21\340", "an Office document"),
            new Format("PAR1\25", "a Parquet file"),
            new Format("Obj\1", "an Avro file"),
            new Format("SQLite format 3\0", "an SQLite database"),
            new Format("LPKSHHRH", "a systemd journal"),
            new Format("BAM\1", "a BAM file"),
            new Format("CRAM\3", "a CRAM file"),
            new Format("C'A\32", "a 2bit file"));

    /** Text formats that cut a sequence into groups and lines, so that reading lines misses most matches. */
    private static final List<Format> SEQUENCES = List.of(
            new Format("LOCUS   ", "GenBank"),
            new Format("# STOCKHOLM ", "Stockholm"),
            new Format("CLUSTAL ", "Clustal"),
            new Format("#NEXUS", "Nexus"));

    private static final Pattern EMBL = Pattern.compile("\\AID   \\S+.*;.* (BP|AA)\\.");
    private static final Pattern WRAPPED_FASTA = Pattern.compile("(?m)^>.*\\R[A-Za-z*.-]{50,}\\R[A-Za-z*.-]{2,}$");
    private static final int SAMPLE = 4096;

    private ForeignFormats() {}

    /** Warns if the source is in a binary format that needs unpacking, and returns whether it is. */
    static boolean warnIfPacked(ByteSource source) throws IOException {
        String name = source.name().endsWith(".br") ? "packed with brotli" : find(PACKED, source);
        if (name != null) {
            source.file().warn("this is " + name + ", so only its raw bytes are read; unpack it, or export its text");
        }
        return name != null;
    }

    /** Warns if a source that is about to be read as lines holds sequences. */
    static void warnIfSequences(ByteSource source) throws IOException {
        String sample = new String(source.peekArrived(SAMPLE), ISO_8859_1);
        String name = EMBL.matcher(sample).lookingAt() ? "EMBL or UniProt" : find(SEQUENCES, source);
        if (name != null) {
            source.file()
                    .warn(
                            "this is " + name
                                    + ", which is read as lines, so a match across a space or a line end is missed; convert it to FASTA");
        } else if (sample.indexOf('>') >= 0 && WRAPPED_FASTA.matcher(sample).find()) {
            source.file()
                    .warn(
                            "it is read as lines, but seems to hold FASTA, where a match across a line end is then missed; remove any text above the first header, and give --format fasta");
        }
    }

    private static @Nullable String find(List<Format> formats, ByteSource source) throws IOException {
        for (Format format : formats) {
            if (source.startsWith(format.magic())) {
                return format.name();
            }
        }
        return null;
    }
}
