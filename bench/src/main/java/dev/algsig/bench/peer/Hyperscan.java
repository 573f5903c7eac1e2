package dev.algsig.bench.peer;

import java.io.ByteArrayOutputStream;
import java.lang.foreign.MemorySegment;
import java.util.List;

/** A Hyperscan database of literals, in block mode and tuned for this CPU. */
public final class Hyperscan {
    private final long matcher;

    public Hyperscan(List<byte[]> patterns) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        patterns.forEach(packed::writeBytes);
        matcher = NativePeers.peer_hs_compile(
                packed.toByteArray(),
                patterns.stream().mapToInt(pattern -> pattern.length).toArray(),
                patterns.size());
        if (matcher == 0) {
            throw new IllegalStateException("Hyperscan did not compile the patterns");
        }
    }

    /** Returns the sum of the matches' ends. */
    public long scan(MemorySegment text) {
        return NativePeers.peer_hs_scan(matcher, text.address(), text.byteSize());
    }
}
