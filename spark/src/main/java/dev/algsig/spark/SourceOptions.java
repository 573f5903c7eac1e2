package dev.algsig.spark;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.network.util.JavaUtils;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/** The options of one read or write. Spark ignores the case of their names. */
record SourceOptions(CaseInsensitiveStringMap given) {
    /** Set by {@link Save}, and not by users. */
    static final String SAVE_MODE = "__algsig_save_mode";

    private static final long DEFAULT_SHARD_BYTES = 1L << 30;
    private static final Duration DEFAULT_RETENTION = Duration.ofDays(1);

    /** As with Spark's own formats, options also configure the file system. */
    TableFolder folder(SparkSession session) throws IOException {
        Path path = parse("path", Path::new)
                .orElseThrow(() ->
                        new IllegalArgumentException("algsig takes exactly one path, as in load(path) or save(path)"));
        Configuration configuration = session.sessionState().newHadoopConf();
        given.asCaseSensitiveMap().forEach((key, value) -> {
            if (value != null && key.contains(".")) {
                configuration.set(key, value);
            }
        });
        return TableFolder.at(path, configuration);
    }

    Optional<SaveMode> saveMode() {
        return parse(SAVE_MODE, SaveMode::valueOf);
    }

    Optional<String> textColumn() {
        return Optional.ofNullable(given.get("textColumn"));
    }

    Optional<String> nameColumn() {
        return Optional.ofNullable(given.get("nameColumn"));
    }

    /** Returns some settings, changed by those that the options give. */
    ShardSettings settings(ShardSettings base) {
        return new ShardSettings(
                parse("symbolBits", Integer::parseInt).orElse(base.symbolBits()),
                parse("alpha", Integer::decode).orElse(base.alpha()),
                parse("index", ShardSettings::indexNamed).orElse(base.index()),
                parse("minPattern", Integer::parseInt).orElse(base.minPattern()));
    }

    long shardBytes() {
        return parse("shardSize", size -> {
                    long bytes = JavaUtils.byteStringAsBytes(size);
                    if (bytes < 1) {
                        throw new IllegalArgumentException("a size must be positive");
                    }
                    return bytes;
                })
                .orElse(DEFAULT_SHARD_BYTES);
    }

    Duration retention() {
        return parse("retention", time -> {
                    if (!time.strip().matches("0|[0-9]+[a-zA-Z]+")) {
                        throw new IllegalArgumentException("give a time with its unit, such as 30min, 12h or 7d");
                    }
                    return Duration.ofMillis(JavaUtils.timeStringAsMs(time));
                })
                .orElse(DEFAULT_RETENTION);
    }

    /** Returns the search that the option {@code patterns} asks for. */
    Optional<Search> patterns() {
        boolean ignoreCase = given.getBoolean("ignoreCase", false);
        String patterns = given.get("patterns");
        if (patterns == null) {
            if (ignoreCase) {
                throw new IllegalArgumentException("the option ignoreCase applies only to the option patterns");
            }
            return Optional.empty();
        }
        String separator = given.get("patternSeparator");
        if (separator != null && separator.isEmpty()) {
            throw new IllegalArgumentException("the option patternSeparator is empty");
        }
        List<String> distinct = Pattern.compile(separator == null ? "\r?\n" : Pattern.quote(separator))
                .splitAsStream(patterns)
                .filter(pattern -> !pattern.isEmpty())
                .distinct()
                .toList();
        return Optional.of(Search.forMatches(distinct, ignoreCase));
    }

    /** A query can give options for a catalog's table too, but by then the table's columns are fixed. */
    void requireSameSearch(CaseInsensitiveStringMap ofQuery) {
        for (String name : List.of("patterns", "patternSeparator", "ignoreCase")) {
            if (ofQuery.containsKey(name) && !Objects.equals(ofQuery.get(name), given.get(name))) {
                throw new IllegalArgumentException("the option " + name
                        + " applies only where the table is loaded; give it to load(path), or in OPTIONS");
            }
        }
    }

    private <T> Optional<T> parse(String name, Function<String, T> parser) {
        String value = given.get(name);
        try {
            return value == null ? Optional.empty() : Optional.of(parser.apply(value));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "the option " + name + " cannot be '" + value + "': " + e.getMessage(), e);
        }
    }
}
