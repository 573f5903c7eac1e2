package dev.algsig.spark.internal.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.algsig.spark.internal.shard.Shard;
import dev.algsig.spark.internal.shard.ShardSettings;
import dev.algsig.spark.internal.shard.TimeRange;
import dev.algsig.store.IndexKind;
import dev.algsig.store.Layout;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;

/**
 * One version of a table. Its file is lines of words, between a first line and a checksum that mean the same in every
 * format.
 *
 * @param write the write that made this version
 * @param horizon a write that started before this time can no longer commit, so its shards may be deleted
 * @param retired shards that an overwrite has replaced, and that earlier readers may still need
 */
public record TableManifest(
        long version,
        WriteId write,
        long horizon,
        ShardSettings settings,
        TableSchema schema,
        List<Shard> shards,
        List<Retired> retired) {
    record Retired(String shard, long since) {}

    private static final String MAGIC = "algsig-table";
    private static final int FORMAT = 2;
    private static final int CHECKSUM_BYTES = "crc32c 01234567\n".length();

    /** Returns the names of all shards that this version keeps, retired ones included. */
    Set<String> shardNames() {
        return Stream.concat(shards.stream().map(Shard::name), retired.stream().map(Retired::shard))
                .collect(Collectors.toSet());
    }

    byte[] bytes() {
        StringBuilder text = new StringBuilder();
        line(text, MAGIC, FORMAT);
        line(text, "version", version, write, horizon);
        line(
                text,
                "settings",
                settings.symbolBits(),
                settings.alpha(),
                ShardSettings.word(settings.index()),
                settings.minPattern(),
                ShardSettings.word(settings.layout()));
        line(
                text,
                "columns",
                schema.text(),
                schema.name(),
                schema.time(),
                asWord(schema.columns().json()));
        for (Shard shard : shards) {
            line(
                    text,
                    "shard",
                    shard.name(),
                    shard.records(),
                    shard.rowBytes(),
                    shard.storedBytes(),
                    HexFormat.of().toHexDigits(shard.fingerprint()),
                    HexFormat.of().toHexDigits(shard.columnsFingerprint()),
                    shard.times().first(),
                    shard.times().last());
        }
        retired.forEach(old -> line(text, "retired", old.shard(), old.since()));
        return (text + checksum(text.toString())).getBytes(ISO_8859_1);
    }

    /** Escapes all but visible ASCII. Spark's JSON has such characters only within its strings. */
    private static String asWord(String json) {
        return json.chars()
                .mapToObj(c -> c > ' ' && c <= '~'
                        ? Character.toString(c)
                        : "\\u" + HexFormat.of().toHexDigits((char) c))
                .collect(Collectors.joining());
    }

    private static void line(StringBuilder text, String keyword, Object... words) {
        text.append(keyword);
        for (Object word : words) {
            text.append(' ').append(word);
        }
        text.append('\n');
    }

    private static String checksum(String body) {
        CRC32C crc = new CRC32C();
        crc.update(body.getBytes(ISO_8859_1));
        return "crc32c " + HexFormat.of().toHexDigits((int) crc.getValue()) + "\n";
    }

    /** Reads what must be a certain version. */
    static TableManifest parse(String file, long version, byte[] bytes) throws IOException {
        String text = new String(bytes, ISO_8859_1);
        String body = text.substring(0, Math.max(0, text.length() - CHECKSUM_BYTES));
        if (!text.substring(body.length()).equals(checksum(body))) {
            throw damaged(file, "it fails its checksum");
        }
        try {
            List<String> lines = body.lines().toList();
            int format = Integer.parseInt(words(lines.get(0), MAGIC, 1).getFirst());
            if (format < 1 || format > FORMAT) {
                throw new IOException(file + ": format " + format + " is too " + (format < 1 ? "old" : "new")
                        + " for this release, which reads up to format " + FORMAT
                        + (format < 1 ? "; write the table again" : "; upgrade algsig"));
            }
            TableManifest manifest = parse(format == 1 ? fromFormat1(lines) : lines);
            if (manifest.version != version) {
                throw damaged(file, "it holds version " + manifest.version);
            }
            return manifest;
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw damaged(file, String.valueOf(e.getMessage()));
        }
    }

    /** Adds what format 1 takes for granted: its layout, its columns, and shards without column files or times. */
    private static List<String> fromFormat1(List<String> old) {
        TableSchema schema = TableSchema.NAME_AND_TEXT;
        List<String> lines = new ArrayList<>(old);
        lines.set(2, lines.get(2) + " cas");
        lines.add(
                3,
                "columns " + schema.text() + " " + schema.name() + " " + schema.time() + " "
                        + schema.columns().json());
        lines.replaceAll(line ->
                line.startsWith("shard ") ? line + " 0 " + TimeRange.NONE.first() + " " + TimeRange.NONE.last() : line);
        return lines;
    }

    private static TableManifest parse(List<String> lines) {
        List<String> version = words(lines.get(1), "version", 3);
        List<String> settings = words(lines.get(2), "settings", 5);
        List<String> columns = words(lines.get(3), "columns", 4);
        List<Shard> shards = new ArrayList<>();
        List<Retired> retired = new ArrayList<>();
        for (String line : lines.subList(4, lines.size())) {
            if (line.startsWith("retired ")) {
                List<String> old = words(line, "retired", 2);
                retired.add(new Retired(shardName(old.get(0)), Long.parseLong(old.get(1))));
            } else {
                List<String> shard = words(line, "shard", 8);
                shards.add(new Shard(
                        shardName(shard.get(0)),
                        Long.parseLong(shard.get(1)),
                        Long.parseLong(shard.get(2)),
                        Long.parseLong(shard.get(3)),
                        HexFormat.fromHexDigits(shard.get(4)),
                        HexFormat.fromHexDigits(shard.get(5)),
                        new TimeRange(Long.parseLong(shard.get(6)), Long.parseLong(shard.get(7)))));
            }
        }
        return new TableManifest(
                Long.parseLong(version.get(0)),
                WriteId.parse(version.get(1)).orElseThrow(() -> unexpected(version.get(1))),
                Long.parseLong(version.get(2)),
                new ShardSettings(
                        Integer.parseInt(settings.get(0)),
                        Integer.parseInt(settings.get(1)),
                        ShardSettings.named(Layout.class, settings.get(4)),
                        ShardSettings.named(IndexKind.class, settings.get(2)),
                        Integer.parseInt(settings.get(3))),
                new TableSchema(
                        (StructType) DataType.fromJson(columns.get(3)),
                        Integer.parseInt(columns.get(0)),
                        Integer.parseInt(columns.get(1)),
                        Integer.parseInt(columns.get(2))),
                List.copyOf(shards),
                List.copyOf(retired));
    }

    private static List<String> words(String line, String keyword, int count) {
        List<String> words = List.of(line.split(" ", -1));
        if (!words.getFirst().equals(keyword) || words.size() != count + 1) {
            throw unexpected(line);
        }
        return words.subList(1, words.size());
    }

    /** Shards are opened and deleted by name, so a name must not lead out of the table. */
    private static String shardName(String word) {
        if (WriteId.ofShard(word).isEmpty()) {
            throw unexpected(word);
        }
        return word;
    }

    private static IllegalArgumentException unexpected(String text) {
        return new IllegalArgumentException("it holds '" + text + "'");
    }

    private static IOException damaged(String file, String symptom) {
        return new IOException(
                file + ": damaged (" + symptom + "); restore it from a copy, or delete the table and write it again");
    }
}
