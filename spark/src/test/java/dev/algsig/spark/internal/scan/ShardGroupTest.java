package dev.algsig.spark.internal.scan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import dev.algsig.spark.internal.shard.Shard;
import dev.algsig.spark.internal.shard.TimeRange;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ShardGroupTest {
    private static final List<Shard> SHARDS = IntStream.range(0, 1000)
            .mapToObj(i -> new Shard("1-%s-%d-%d-0".formatted("0".repeat(32), i, i), 1, 100, 250, 0, 0, TimeRange.NONE))
            .toList();

    private static Map<Shard, String> homes(String... executors) {
        Map<Shard, String> homes = new HashMap<>();
        for (ShardGroup group : ShardGroup.plan(SHARDS, List.of(executors), 8, 1000)) {
            group.shards().forEach(shard -> assertNull(homes.put(shard, group.executor())));
        }
        assertEquals(SHARDS.size(), homes.size());
        return homes;
    }

    @Test
    void tasksKeepTheOrderAndFillTheCores() {
        List<ShardGroup> few = ShardGroup.plan(SHARDS, List.of(), 8, Long.MAX_VALUE);
        assertEquals(
                Collections.nCopies(8, 125),
                few.stream().map(group -> group.shards().size()).toList());
        assertEquals(
                SHARDS, few.stream().flatMap(group -> group.shards().stream()).toList());
        assertEquals(SHARDS.size(), ShardGroup.plan(SHARDS, List.of(), 8, 30).size());
        assertEquals(List.of(), ShardGroup.plan(List.of(), List.of(), 8, 30));
    }

    @Test
    void aNewExecutorTakesItsShareAndNothingElseMoves() {
        Map<Shard, String> before = homes("executor_a_1", "executor_a_2", "executor_b_3");
        Map<Shard, String> after = homes("executor_b_4", "executor_b_3", "executor_a_2", "executor_a_1");
        List<String> moved = SHARDS.stream()
                .filter(shard -> !before.get(shard).equals(after.get(shard)))
                .map(after::get)
                .toList();
        assertEquals(Set.of("executor_b_4"), Set.copyOf(moved));
        assertEquals(250, moved.size(), 50);
    }
}
