package dev.algsig.spark.internal.table;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.algsig.spark.internal.shard.ShardSettings;
import dev.algsig.store.IndexKind;
import dev.algsig.store.Layout;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.network.util.JavaUtils;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.catalog.TableCatalog;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/** The options of one read or write. Spark ignores the case of their names. */
public record SourceOptions(CaseInsensitiveStringMap given) {
    /** Set by {@link Save}, and not by users. */
    public static final String SAVE_MODE = "__algsig_save_mode";

    private static final long DEFAULT_SHARD_BYTES = 1L << 30;
    private static final Duration DEFAULT_RETENTION = Duration.ofDays(1);

    /** Returns these options, changed by more. */
    public SourceOptions and(Map<String, String> more) {
        Map<String, String> all = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        all.putAll(given.asCaseSensitiveMap());
        all.putAll(more);
        return new SourceOptions(new CaseInsensitiveStringMap(all));
    }

    /** Tells whether these are the properties of a table in Spark's catalog. */
    public boolean isOfCatalog() {
        return given.containsKey(TableCatalog.PROP_PROVIDER);
    }

    public boolean hasPath() {
        return given.containsKey("path") || given.containsKey("paths");
    }

    /** Returns the table to write. */
    public TableFolder folder(SparkSession session) throws IOException {
        List<TableFolder> folders = folders(session);
        if (folders.size() > 1) {
            throw new IllegalArgumentException("a write takes exactly one path");
        }
        return folders.getFirst();
    }

    /** Returns the tables to read. As with Spark's own formats, options also configure the file system. */
    public List<TableFolder> folders(SparkSession session) throws IOException {
        List<Path> paths = new ArrayList<>(parse("paths", SourceOptions::paths).orElse(List.of()));
        parse("path", Path::new).ifPresent(paths::add);
        if (paths.isEmpty()) {
            throw new IllegalArgumentException("algsig needs a path, as in load(path) or save(path)");
        }
        Configuration configuration = session.sessionState().newHadoopConf();
        given.asCaseSensitiveMap().forEach((key, value) -> {
            if (value != null && key.contains(".")) {
                configuration.set(key, value);
            }
        });
        List<TableFolder> folders = new ArrayList<>();
        for (Path path : paths) {
            folders.add(TableFolder.at(path, configuration));
        }
        return folders;
    }

    /** Spark passes several paths as a JSON array. */
    private static List<Path> paths(String json) {
        try {
            return Stream.of(new ObjectMapper().readValue(json, String[].class))
                    .map(Path::new)
                    .toList();
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException("it is no JSON array of paths", e);
        }
    }

    public Optional<SaveMode> saveMode() {
        return parse(SAVE_MODE, SaveMode::valueOf);
    }

    public Optional<String> textColumn() {
        return Optional.ofNullable(given.get("textColumn"));
    }

    public Optional<String> nameColumn() {
        return Optional.ofNullable(given.get("nameColumn"));
    }

    public Optional<String> timeColumn() {
        return Optional.ofNullable(given.get("timeColumn"));
    }

    /** Tells whether a new table keeps its columns as they are even if they are just a text and a name. */
    public boolean keepsColumns() {
        return isOfCatalog() || given.getBoolean("keepColumns", false);
    }

    /** Returns the settings of the table that is appended to, or else the defaults, changed by those that are given. */
    public ShardSettings settings(Optional<ShardSettings> ofTable) {
        Optional<Layout> layout = parse("layout", name -> ShardSettings.named(Layout.class, name));
        Optional<IndexKind> index = parse("index", name -> ShardSettings.named(IndexKind.class, name));
        Optional<Integer> minPattern = parse("minPattern", Integer::parseInt);
        boolean wantsAsIndex = minPattern.isPresent()
                || index.filter(Set.of(IndexKind.SPARSE, IndexKind.DENSE)::contains)
                        .isPresent();
        ShardSettings base = ofTable.orElseGet(
                () -> ShardSettings.defaults(layout.orElse(wantsAsIndex ? Layout.CAS : Layout.PACKED)));
        // In release 1.0 "sparse" named the default, so a program may give it when it appends to a table of default
        // settings.
        boolean namesDefault = index.equals(Optional.of(IndexKind.SPARSE))
                && base.layout() == Layout.PACKED
                && base.index() == IndexKind.BLOCKS
                && layout.isEmpty();
        return new ShardSettings(
                parse("symbolBits", Integer::parseInt).orElse(base.symbolBits()),
                parse("alpha", Integer::decode).orElse(base.alpha()),
                layout.orElse(base.layout()),
                namesDefault ? base.index() : index.orElse(base.index()),
                minPattern.orElse(base.minPattern()));
    }

    public long shardBytes() {
        return parse("shardSize", size -> {
                    long bytes = JavaUtils.byteStringAsBytes(size);
                    if (bytes < 1) {
                        throw new IllegalArgumentException("a size must be positive");
                    }
                    return bytes;
                })
                .orElse(DEFAULT_SHARD_BYTES);
    }

    public Duration retention() {
        return parse("retention", time -> {
                    if (!time.strip().matches("0|[0-9]+[a-zA-Z]+")) {
                        throw new IllegalArgumentException("give a time with its unit, such as 30min, 12h or 7d");
                    }
                    return Duration.ofMillis(JavaUtils.timeStringAsMs(time));
                })
                .orElse(DEFAULT_RETENTION);
    }

    /** Returns the patterns whose matches are the rows, or nothing if the records are. */
    public Optional<List<String>> patterns() {
        String patterns = given.get("patterns");
        if (patterns == null) {
            if (ignoresCase()) {
                throw new IllegalArgumentException("the option ignoreCase applies only to the option patterns");
            }
            return Optional.empty();
        }
        String separator = given.get("patternSeparator");
        if (separator != null && separator.isEmpty()) {
            throw new IllegalArgumentException("the option patternSeparator is empty");
        }
        return Optional.of(Pattern.compile(separator == null ? "\r?\n" : Pattern.quote(separator))
                .splitAsStream(patterns)
                .filter(pattern -> !pattern.isEmpty())
                .distinct()
                .toList());
    }

    public boolean ignoresCase() {
        return given.getBoolean("ignoreCase", false);
    }

    /** A query can give options for a catalog's table too, but by then the table's columns are fixed. */
    public void requireSameSearch(CaseInsensitiveStringMap ofQuery) {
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
