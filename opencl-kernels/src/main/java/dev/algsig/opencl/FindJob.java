package dev.algsig.opencl;

import static dev.algsig.opencl.Tiling.MARGIN;

import dev.algsig.kernel.PlainPattern;
import java.lang.foreign.MemorySegment;

/** Searches plain text, piece after piece, until the starts fill their array. */
final class FindJob implements Job {

    private final MemorySegment text;
    private final MarkedPositions starts;
    private final int length;
    private final long end;

    /** What {@code mark_matches} calls steps: the probes, then every byte of the pattern. */
    private final int[] steps;

    private long next;

    FindJob(MemorySegment text, PlainPattern pattern, int[] starts) {
        this.text = text;
        this.starts = new MarkedPositions(starts);
        length = pattern.length();
        end = text.byteSize() - length + 1;
        steps = new int[PlainPattern.PROBES + length];
        for (int i = 0; i < steps.length; i++) {
            int offset = i < PlainPattern.PROBES ? pattern.probe(i) : i - PlainPattern.PROBES;
            steps[i] = offset << 16 | (pattern.caseBits()[offset] & 0xFF) << 8 | (pattern.bytes()[offset] & 0xFF);
        }
    }

    int found() {
        return starts.found();
    }

    @Override
    public boolean hasNext() {
        return next < end && !starts.isFull();
    }

    @Override
    public Piece upload(Lane lane) {
        int first = (int) next;
        int positions = MarkedPositions.pieceBytes(lane, first, end);
        next += positions;
        Tiling tiling = lane.tile(Program.BYTES, positions);
        MarkedPositions.reserve(lane, tiling);
        // The margin after the last tile has room for the rest of a match.
        lane.input.reserve(tiling.bufferBytes());
        lane.input.upload(MARGIN, text.asSlice(first, positions + length - 1L));
        lane.parameters.replace(MemorySegment.ofArray(steps));
        return () -> {
            lane.run(
                    Program.BYTES,
                    "mark_matches",
                    tiling.tiles(),
                    lane.input,
                    lane.parameters,
                    steps.length,
                    lane.output);
            return starts.download(lane, first, positions);
        };
    }
}
