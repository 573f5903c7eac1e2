package dev.algsig.spark;

import static dev.algsig.spark.Sessions.assertFails;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32C;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;

/** The table in {@code format-1} must never be written again: every release has to read it as it is. */
class TableFormatTest {
    private static final Path TABLE = Path.of("src/test/resources/format-1").toAbsolutePath();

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
    void writesFormat1() throws IOException {
        TableManifest manifest = TableManifest.parse("file", 3, manifest());
        assertEquals(1, manifest.retired().size());
        assertEquals(new String(manifest(), US_ASCII), new String(manifest.bytes(), US_ASCII));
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
        assertFails("too new", () -> TableManifest.parse("file", 3, changed("table 1", "table 2")));
        assertFails("too old", () -> TableManifest.parse("file", 3, changed("table 1", "table 0")));
        assertFails("it holds version 3", () -> TableManifest.parse("file", 4, manifest()));
        assertFails("damaged", () -> TableManifest.parse("file", 3, changed("retired ", "retired ../")));
        assertFails("damaged", () -> TableManifest.parse("file", 3, changed("shard ", "shards ")));
    }
}
