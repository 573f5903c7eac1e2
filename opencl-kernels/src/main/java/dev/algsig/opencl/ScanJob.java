package dev.algsig.opencl;

import static dev.algsig.opencl.Tiling.MARGIN;

import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.Probes;
import java.lang.foreign.MemorySegment;

/** Scans piece after piece until the candidates fill their array. */
final class ScanJob implements Job {

    private final LogTables field;
    private final MemorySegment cas;
    private final int phase;
    private final Probes probes;
    private final MarkedPositions candidates;
    private final int near;
    private final int far;
    private long next;

    ScanJob(LogTables field, MemorySegment cas, int phase, Probes probes, int[] candidates) {
        this.field = field;
        this.cas = cas;
        this.phase = phase;
        this.probes = probes;
        this.candidates = new MarkedPositions(candidates);
        near = probes.near() << field.shift();
        far = probes.far() << field.shift();
    }

    int found() {
        return candidates.found();
    }

    @Override
    public boolean hasNext() {
        return next + far < cas.byteSize() && !candidates.isFull();
    }

    @Override
    public Piece upload(Lane lane) {
        long from = next;
        int bytes = MarkedPositions.pieceBytes(lane, from, cas.byteSize() - far);
        next += bytes;
        // The kernel reads three windows of the text. Gaps between them stay behind, so distant probes fit too.
        int nearGap = Math.min(near, bytes);
        int farGap = Math.min(far - near, bytes);
        int reach = nearGap + farGap;
        Tiling tiling = lane.tile(field, bytes);
        MarkedPositions.reserve(lane, tiling);
        lane.input.reserve(tiling.bufferBytes() + reach);
        MemorySegment windows = lane.input.host(MARGIN, reach + bytes);
        MemorySegment.copy(cas, from, windows, 0, nearGap);
        MemorySegment.copy(cas, from + near, windows, nearGap, farGap);
        MemorySegment.copy(cas, from + far, windows, reach, bytes);
        lane.input.upload(MARGIN, reach + bytes);

        int first = (int) (from >> field.shift());
        int positions = bytes >> field.shift();
        int nearExponent = PowerTable.exponent(field, probes.nearSignature(), (long) phase + first);
        int farExponent = PowerTable.exponent(field, probes.farSignature(), (long) phase + first);
        return () -> {
            DeviceBuffer powers = lane.powers.of(field);
            lane.run(
                    field,
                    "mark_candidates",
                    tiling.tiles(),
                    lane.input,
                    powers,
                    nearGap,
                    nearExponent,
                    reach,
                    farExponent,
                    lane.output);
            return candidates.download(lane, first, positions);
        };
    }
}
