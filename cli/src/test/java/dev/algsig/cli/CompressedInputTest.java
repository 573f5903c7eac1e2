package dev.algsig.cli;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.github.luben.zstd.ZstdOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

class CompressedInputTest extends InputTest {
    private static byte[] pack(String format, byte[] content) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = switch (format) {
            case "gzip" -> new GZIPOutputStream(packed);
            case "xz" -> new XZOutputStream(packed, new LZMA2Options(0));
            case "bzip2" -> new BZip2CompressorOutputStream(packed, 1);
            default -> new ZstdOutputStream(packed);
        }) {
            out.write(content);
        }
        return packed.toByteArray();
    }

    private static byte[] pack(String format, String text) throws IOException {
        return pack(format, text.getBytes(UTF_8));
    }

    private static byte[] bgzipBlock(String text) throws IOException {
        byte[] member = pack("gzip", text);
        byte[] size = {(byte) (member.length + 7), 0};
        return join(
                hex("1F 8B 08 04 00 00 00 00 00 FF 06 00 42 43 02 00"),
                size,
                Arrays.copyOfRange(member, 10, member.length));
    }

    @ParameterizedTest
    @ValueSource(strings = {"gzip", "xz", "bzip2", "zstd"})
    void everyMemberIsRead(String format) throws IOException {
        assertMatches("1:0..3", "two", join(pack(format, "one\nt"), pack(format, ""), pack(format, "wo\n")));
        assertMatches("0:0..2", "hi", pack(format, pack("gzip", "\uFEFFhi".getBytes(UTF_16LE))));
        write("patterns", pack(format, "hi\r\n"));
        assertEquals("1\n", output("search", "-c", "-f", "~/patterns", "~/in"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"gzip", "xz", "bzip2", "zstd"})
    void everyCutIsAnError(String format) throws IOException {
        byte[] member = pack(format, "x marks the spot\n");
        byte[] both = join(member, member);
        String cause = ": the " + format + " data is cut off or damaged";
        for (int length = 5; length < both.length; length++) {
            Result result = run(new ByteArrayInputStream(both, 0, length), false, "search", "x");
            assertEquals(
                    length != member.length,
                    result.status() == 2 && result.err().contains(cause),
                    length + " " + result);
        }
        assertMalformed(cause, "cut", Arrays.copyOf(both, both.length - 1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"gzip", "xz", "bzip2", "zstd"})
    void trailingBytesAreTakenAsTheStandardToolTakesThem(String format) throws IOException {
        byte[] member = pack(format, "x marks the spot\n");
        byte[] more = join(member, "and some text after it".getBytes(UTF_8));
        if (format.equals("gzip") || format.equals("bzip2")) {
            write("more", more);
            assertWarns(": other bytes follow the compressed data", "x", "~/more");
        } else {
            assertMalformed(": the " + format + " data is cut off or damaged", "more", more);
        }
        if (!format.equals("zstd")) {
            assertMatches("0:0..1", "x", join(member, new byte[512]));
        }
    }

    private static byte[] tar(Map<String, byte[]> members) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (TarArchiveOutputStream tar = new TarArchiveOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> member : new TreeMap<>(members).entrySet()) {
                TarArchiveEntry entry = new TarArchiveEntry(member.getKey());
                entry.setSize(member.getValue().length);
                tar.putArchiveEntry(entry);
                tar.write(member.getValue());
                tar.closeArchiveEntry();
            }
        }
        return bytes.toByteArray();
    }

    @Test
    void eachMemberOfATarArchiveIsAFile() throws IOException {
        byte[] archive = tar(Map.of(
                "a.log",
                "no\nhit\n".getBytes(UTF_8),
                "d/",
                new byte[0],
                "d/b.log.gz",
                pack("gzip", "hit"),
                "e.tar",
                tar(Map.of("./s.fa", ">s\nH\nIT\n".getBytes(UTF_8)))));
        write("t.tgz", pack("gzip", archive));
        assertFinds("~/t.tgz/a.log:2:hit\n~/t.tgz/d/b.log.gz:1:hit\ns\t0\t3\thit\t0\t+\n", "~/t.tgz", "hit");
        for (int length : new int[] {515, 1024 + 100}) {
            assertMalformed(": the tar archive is cut off or damaged", "cut.tar", Arrays.copyOf(archive, length));
        }
        write("two.tar", join(archive, archive));
        assertWarns(": more follows the end of the tar archive", "hit", "~/two.tar");
    }

    @ParameterizedTest
    @CsvSource({
        "4C 5A 49 50 01, packed with lzip",
        "5D 00 00 80 00, packed with lzma",
        "42 41 4D 01, a BAM file",
        "C7 71, a cpio archive"
    })
    void aKnownFormatIsNamedAndGetsNoHintAboutEncodings(String magic, String name) throws IOException {
        write("packed", join(hex(magic), hex("FF 78 FE")));
        assertWarns(": this is " + name, "x", "~/packed");
    }

    @Test
    void gzipHeadersPaddingAndChecksums() throws IOException {
        byte[] member = pack("gzip", "hit");
        byte[] header = hex("1F 8B 08 1C 00 00 00 00 00 03 01 00 07 61 00 62 00");
        assertMatches("0:0..3", "hit", join(header, Arrays.copyOfRange(member, 10, member.length), new byte[9]));
        member[member.length - 5] ^= 1;
        assertMalformed(": the gzip data is cut off or damaged (a checksum", "bad", member);
    }

    @Test
    void bgzipMustEndInItsEmptyBlock() throws IOException {
        byte[] blocks = join(bgzipBlock(">s\nAC"), bgzipBlock("GT\n"));
        assertMatches("0:1..3", "CG", join(blocks, bgzipBlock("")));
        assertMalformed(": the gzip data is cut off", "cut", blocks);
    }

    @Test
    void theFormatIsKnownUnderTheCompressedName() throws IOException {
        write("a.CSV.gz", pack("gzip", "id,note\n1,hit\n"));
        assertEquals("~/a.CSV.gz:2:hit\n", output("search", "--field", "note", "hit", "~/a.CSV.gz"));
    }

    @Test
    void textMayStartLikeAMagicNumber() throws IOException {
        assertMatches("0:5..7", "is", "BZh9 is how bzip2 starts");
    }

    @Test
    void anArchiveIsWarnedOf() throws IOException {
        write("book.xlsx", "PK\3\4 x");
        assertWarns(": this is a zip archive", "x", "~/book.xlsx");
    }

    @Test
    void aSlowPipeIsNotHeldUp() throws IOException {
        assertPrintsAtOnce(pack("gzip", "hit\n"));
        assertPrintsAtOnce(pack("zstd", "hit\n"));
    }
}
