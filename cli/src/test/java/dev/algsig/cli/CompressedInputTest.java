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
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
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
        assertMalformed(cause, "more", join(member, "and some text after it".getBytes(UTF_8)));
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
