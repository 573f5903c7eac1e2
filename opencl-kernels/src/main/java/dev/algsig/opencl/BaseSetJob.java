package dev.algsig.opencl;

import static dev.algsig.opencl.Tiling.MARGIN;

import dev.algsig.kernel.BaseSets;
import java.lang.foreign.MemorySegment;

/** Turns a text into sets of bases, piece after piece. */
final class BaseSetJob implements Job {
    private static final MemorySegment SETS = MemorySegment.ofArray(BaseSets.table());

    private final MemorySegment text;
    private long next;

    BaseSetJob(MemorySegment text) {
        this.text = text;
    }

    @Override
    public boolean hasNext() {
        return next < text.byteSize();
    }

    @Override
    public Piece upload(Lane lane) {
        MemorySegment piece = text.asSlice(next, Math.min(lane.limits().pieceBytes(), text.byteSize() - next));
        next += piece.byteSize();
        Tiling tiling = lane.tile(Program.BYTES, (int) piece.byteSize());
        lane.output.reserve(tiling.bufferBytes());
        lane.input.reserve(tiling.bufferBytes());
        lane.input.upload(MARGIN, piece);
        lane.parameters.replace(SETS);
        return () -> {
            lane.run(Program.BYTES, "to_base_sets", tiling.tiles(), lane.input, lane.parameters, lane.output);
            MemorySegment sets = lane.output.download(MARGIN, piece.byteSize());
            return () -> piece.copyFrom(sets);
        };
    }
}
