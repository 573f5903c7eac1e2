package dev.algsig.match.engine;

import dev.algsig.kernel.CasText;
import java.lang.foreign.MemorySegment;
import java.util.List;

/** One signature scan for each pattern. */
public record SignatureSweep(Scanner scanner, List<Needle> needles) implements Sweep {
    @Override
    public int chunk() {
        return scanner.chunk();
    }

    @Override
    public int overlap() {
        return scanner.overlap();
    }

    @Override
    public boolean findsAll() {
        return false;
    }

    @Override
    public HitCursor scan(CasText text, long from, long to, Tally tally) {
        return cursor(scanner.scan(text, from, to, tally));
    }

    @Override
    public HitCursor scanPlain(MemorySegment plain, long from, long to, Tally tally) {
        return cursor(scanner.scanPlain(plain, from, to, tally));
    }

    private HitCursor cursor(Hits hits) {
        return new HitCursor() {
            private int index;

            @Override
            public boolean next() {
                if (index == hits.size()) {
                    return false;
                }
                long position = hits.position(index);
                int found = hits.pattern(index++);
                return moveTo(position, position + needles.get(found).length(), found);
            }
        };
    }
}
