package dev.algsig.cli;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EncodingInputTest extends InputTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "FF FE 68 00 69 00",
                "FE FF 00 68 00 69",
                "EF BB BF 68 69",
                "68 00 69 00",
                "00 68 00 69",
                "FF FE 00 00 68 00 00 00 69 00 00 00"
            })
    void unicodeIsKnownInDataAndPatterns(String bytes) throws IOException {
        assertMatches("0:0..2", "hi", hex(bytes));
        write("text", "oh hi");
        assertEquals("1\thi\n", output("search", "--count-per-pattern", "-f", "~/in", "~/text"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"привет, мир", "你好世界\r\n上海的天气\r\n", "\r\nun café 😀\r\n", "a\nb\n"})
    void utf16NeedsNoMark(String text) throws IOException {
        for (String charset : List.of("UTF-16LE", "UTF-16BE")) {
            write("in", text.getBytes(Charset.forName(charset)));
            assertEquals("~/in:" + text + "\n", output("search", "-v", "--format", "files", "#", "~/in"));
        }
    }

    @Test
    void aDoubtfulGuessIsWarnedOf() throws IOException {
        write("in", "中文的字\n".getBytes(UTF_16LE));
        assertWarns(": it is read as UTF-16LE, which is a guess", "文", "~/in");
    }

    @Test
    void aLegacyEncodingIsNamedOrWarnedOf() throws IOException {
        assertMatches("0:0..5", "café", hex("63 61 66 E9"), "--encoding", "windows-1252");
        assertWarns(
                ": this is not UTF-8, so its bytes are kept as they are; if it is text, give --encoding",
                "caf",
                "~/in");
        assertMatches("0:0..3", "caf", hex("63 61 66 E9"), "--encoding", "bytes");
        assertMatches("0:0..3", "①", hex("87 40"), "--encoding", "cp932");
        assertMatches("0:0..2", "é", "\uFEFFé", "--encoding", "windows-1252");
        write("utf8", "café");
        assertWarns(": it is read as windows-1252 but looks like UTF-8", "caf", "~/utf8", "--encoding", "cp1252");
        assertError("there is no encoding 'klingon'", "search", "--encoding", "klingon", "x");
    }

    @Test
    void patternsForLegacyDataMayBeInEitherEncoding() throws IOException {
        write("legacy", hex("63 61 66 E9"));
        write("modern", "café");
        for (String patterns : List.of("~/legacy", "~/modern")) {
            assertEquals("1\n", output("search", "-c", "--encoding", "cp1252", "-f", patterns, "~/legacy"));
        }
        assertTrue(run("search", "-f", "~/legacy", "~/modern").err().contains("~/legacy: this is not UTF-8"));
    }

    @Test
    void paddedPatternsAreWarnedOf() throws IOException {
        write("text", "a cat here");
        write("padded", "cat \ndog\t\n");
        write("meant", "cat \ndog\n");
        assertTrue(run("search", "-f", "~/padded", "~/text").err().contains("~/padded: every pattern ends in a space"));
        assertEquals("1\n", output("search", "-c", "-f", "~/meant", "~/text"));
    }

    @Test
    void undecodableTextNamesItsLine() throws IOException {
        assertMalformed(":2: this is not valid UTF-16LE", "cut", hex("FF FE 68 00 0A 00 69"));
    }

    @Test
    void combiningAccentsAreWarnedOfWhereTheyCouldHideAMatch() throws IOException {
        write("nfd", "cafe\u0301");
        assertTrue(run("search", "café", "~/nfd").err().contains("~/nfd: it has accents as separate characters"));
        assertEquals("1\n", output("search", "-c", "-e", "café", "-e", "cafe\u0301", "~/nfd"));
        assertEquals("1\n", output("search", "-c", "caf", "~/nfd"));
        write("nfd.jsonl", "{\"m\":\"cafe\\u0301\"}");
        assertTrue(
                run("search", "--field", "m", "café", "~/nfd.jsonl").err().contains("accents as separate characters"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r\r\n", "\r"})
    void noLineKeepsItsEnd(String end) throws IOException {
        assertMatches("1:0..3", "dog", "cat" + end + "dog" + end);
        write("data", "cat\ndog\r\n");
        assertEquals("~/data:1:cat\n~/data:2:dog\n", output("search", "-f", "~/in", "~/data"));
    }

    @Test
    void binaryBytesAndLongLinesAreRecordsLikeAnyOther() throws IOException {
        assertMatches("0:4..7", "bar", "foo\0bar\n");
        assertMatches("1:2..5", "bar", "foo\n\0\1bar");
        assertMatches("0:4..5", "c", "a\0b\0c\n");
        assertMatches("0:4..5 1:4..5", "3", "1\0012\0013\n".repeat(2));
        assertMatches("0:2..3", "b", "a\rb\nc");
        assertMatches("0:300000..300001", "x", "a".repeat(300_000) + "x");
        assertMatches("0:0..3", "\uFFFD", "\uFFFD");
    }

    @Test
    void offsetsAreThoseOfTheOriginal() throws IOException {
        assertMatches("0:4..5", "x", "😀x");
        write("in", "İİ cat");
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag("tr"));
        try {
            assertTrue(output("search", "--format", "lines", "--json", "-i", "CAT", "~/in")
                    .contains("\"start\":5,\"end\":8"));
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void aSlowPipeIsNotHeldUp() {
        assertPrintsAtOnce("hit\n".getBytes(UTF_8));
        assertPrintsAtOnce("hit\n".getBytes(UTF_16LE));
        assertPrintsAtOnce("\uFEFFhit\r\n".getBytes(UTF_16LE));
    }
}
