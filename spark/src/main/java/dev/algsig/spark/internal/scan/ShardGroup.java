package dev.algsig.spark.internal.scan;

import dev.algsig.spark.internal.shard.Shard;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.spark.SparkEnv;
import org.apache.spark.scheduler.ExecutorCacheTaskLocation;
import org.apache.spark.storage.BlockManager;
import org.apache.spark.unsafe.hash.Murmur3_x86_32;
import scala.jdk.javaapi.CollectionConverters;

/**
 * The shards that one task reads.
 *
 * @param executor where the task should run, or empty for anywhere
 */
record ShardGroup(List<Shard> shards, String executor) implements Serializable {
    /** Returns the executors that are up, as task locations. In local mode there are none. */
    static List<String> executors() {
        BlockManager driver = SparkEnv.get().blockManager();
        return CollectionConverters.asJava(driver.master().getPeers(driver.blockManagerId())).stream()
                .map(peer -> new ExecutorCacheTaskLocation(peer.host(), peer.executorId()).toString())
                .toList();
    }

    /** Shares shards out among executors, and packs them into tasks of at most so many bytes that keep all cores busy. */
    static List<ShardGroup> plan(List<Shard> shards, List<String> executors, int cores, long mostBytes) {
        Map<String, List<Shard>> shares = shards.stream()
                .collect(Collectors.groupingBy(shard -> home(shard, executors), TreeMap::new, Collectors.toList()));
        int coresEach = Math.max(1, cores / Math.max(1, executors.size()));
        List<ShardGroup> groups = new ArrayList<>();
        shares.forEach((executor, share) -> {
            long bytes = share.stream().mapToLong(Shard::rowBytes).sum();
            long tasks = Math.ceilDiv(Math.ceilDiv(bytes, mostBytes), coresEach) * coresEach;
            long bytesEach = Math.ceilDiv(bytes, tasks);
            // A shard goes to the task in whose stretch of the share its middle lies.
            Map<Long, List<Shard>> stretches = new TreeMap<>();
            long before = 0;
            for (Shard shard : share) {
                stretches
                        .computeIfAbsent((before + shard.rowBytes() / 2) / bytesEach, _ -> new ArrayList<>())
                        .add(shard);
                before += shard.rowBytes();
            }
            stretches.values().forEach(group -> groups.add(new ShardGroup(group, executor)));
        });
        return groups;
    }

    /**
     * Rendezvous hashing: every query sends a shard to the executor that has cached it, and when an executor comes or
     * goes, only its own shards move.
     */
    private static String home(Shard shard, List<String> executors) {
        String home = "";
        long highest = Long.MIN_VALUE;
        for (String executor : executors) {
            int weight = Murmur3_x86_32.hashLong(((long) shard.name().hashCode() << 32) + executor.hashCode(), 0);
            if (weight > highest) {
                highest = weight;
                home = executor;
            }
        }
        return home;
    }
}
