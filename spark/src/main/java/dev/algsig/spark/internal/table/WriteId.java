package dev.algsig.spark.internal.table;

import java.io.Serializable;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Names one write. The names of its shards start with it.
 *
 * @param started milliseconds since 1970
 */
public record WriteId(long started, String nonce) implements Serializable {
    private static final Pattern ID = Pattern.compile("([0-9]{1,18})-([0-9a-f]{32})");
    private static final Pattern SHARD = Pattern.compile(ID + "-[0-9]+-[0-9]+-[0-9]+");

    static WriteId fresh(long started) {
        return new WriteId(started, UUID.randomUUID().toString().replace("-", ""));
    }

    static Optional<WriteId> parse(String id) {
        return from(ID.matcher(id));
    }

    /** Returns the write that made a shard, or nothing if this is no shard's name. */
    static Optional<WriteId> ofShard(String name) {
        return from(SHARD.matcher(name));
    }

    private static Optional<WriteId> from(Matcher name) {
        return name.matches()
                ? Optional.of(new WriteId(Long.parseLong(name.group(1)), name.group(2)))
                : Optional.empty();
    }

    /** Names a shard. Spark gives each attempt at a task a number of its own. */
    String shard(int partition, long attempt, int ordinal) {
        return this + "-" + partition + "-" + attempt + "-" + ordinal;
    }

    @Override
    public String toString() {
        return started + "-" + nonce;
    }
}
