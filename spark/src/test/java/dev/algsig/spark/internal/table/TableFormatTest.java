package dev.algsig.spark.internal.table;

import static dev.algsig.spark.Sessions.assertFails;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.algsig.spark.Sessions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;
import org.apache.commons.io.FileUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The tables in {@code format-1} and {@code format-2} must never be written again: every release has to read them as they are. */
class TableFormatTest {
    private static final Path TABLE = Path.of("src/test/resources/format-1").toAbsolutePath();
    private static final Path FORMAT_2 = TABLE.resolveSibling("format-2");

    private static byte[] manifest() throws IOException {
        return Files.readAllBytes(TABLE.resolve("versions/000000000000000003"));
    }

    /** Returns the manifest with one change, and the right checksum for that. */
    private static byte[] changed(String regex, String replacement) throws IOException {
        String body =
                new String(manifest(), US_ASCII).replaceFirst("crc32c.*\n", "").replaceFirst(regex, replacement);
        CRC32C crc = new CRC32C();
        crc.update(body.getBytes(US_ASCII));
        return (body + "crc32c %08x\n".formatted(crc.getValue())).getBytes(US_ASCII);
    }

    @Test
    void readsFormat1() {
        Dataset<Row> table = Sessions.local().read().format("algsig").load(TABLE.toString());
        assertEquals(
                "[[6C6F673A31,connection reset by peer], [null,no name], [,empty name], [6E,null], [null,null], [FF,café], [EFB790,]]",
                table.selectExpr("hex(name)", "text").collectAsList().toString());
        assertEquals(
                "log:1", table.where("text LIKE '%connection reset by%'").head().getString(0));
    }

    @Test
    void appendsToFormat1(@TempDir Path copy) throws IOException {
        FileUtils.copyDirectory(TABLE.toFile(), copy.toFile());
        Sessions.rows(Sessions.local(), "connection lost")
                .write()
                .format("algsig")
                .mode("append")
                .save(copy.toString());
        Dataset<Row> table = Sessions.local().read().format("algsig").load("mock:" + copy);
        assertEquals(8, table.collectAsList().size());
        assertEquals(
                List.of("[log:1,connection reset by peer]", "[name of connection lost,connection lost]"),
                Sessions.sorted(table.where("contains(text, 'connection')")));
        assertEquals(
                List.of("[]", "[café]", "[empty name]", "[no name]"),
                Sessions.sorted(table.where("NOT contains(text, 'connection')").select("text")));
        assertEquals(
                List.of("[café]"),
                Sessions.sorted(table.where("text ILIKE '%CAFÉ'").select("text")));
    }

    @Test
    void readsFormat2() {
        Dataset<Row> table = Sessions.local().read().format("algsig").load(FORMAT_2.toString());
        assertEquals(
                List.of(
                        "[-30000000000000000,WARN,null,[null,Map()],null]",
                        "[1000001,INFO,connection reset by peer,[1.50,Map(a -> 2026-01-31)],web:1]",
                        "[null,null,café,null,]"),
                Sessions.sorted(table.selectExpr("unix_micros(at)", "level", "message", "`détail s`", "host")));
        assertEquals(
                List.of("[web:1]"),
                Sessions.sorted(table.where("message LIKE '%reset by%' AND at > timestamp_seconds(1)")
                        .select("host")));
    }

    @Test
    void writesFormat2() throws IOException {
        byte[] sample = Files.readAllBytes(FORMAT_2.resolve("versions/000000000000000002"));
        assertEquals(
                new String(sample, US_ASCII),
                new String(TableManifest.parse("file", 2, sample).bytes(), US_ASCII));
    }

    @Test
    void anyChangedOrMissingByteIsDamage() throws IOException {
        byte[] sound = manifest();
        for (int i = 0; i < sound.length; i++) {
            byte[] cut = Arrays.copyOf(sound, i);
            byte[] flipped = sound.clone();
            flipped[i] ^= (byte) (1 << (i % 8));
            assertFails("file: damaged", () -> TableManifest.parse("file", 3, cut));
            assertFails("file: damaged", () -> TableManifest.parse("file", 3, flipped));
        }
    }

    @Test
    void aSoundManifestMustAlsoMakeSense() {
        assertFails("too new", () -> TableManifest.parse("file", 3, changed("table 1", "table 3")));
        assertFails("too old", () -> TableManifest.parse("file", 3, changed("table 1", "table 0")));
        assertFails("it holds version 3", () -> TableManifest.parse("file", 4, manifest()));
        assertFails("damaged", () -> TableManifest.parse("file", 3, changed("retired ", "retired ../")));
        assertFails("damaged", () -> TableManifest.parse("file", 3, changed("shard ", "shards ")));
    }
}
