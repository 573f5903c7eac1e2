package dev.algsig.opencl;

import static dev.algsig.opencl.Tiling.MARGIN;

import dev.algsig.field.table.LogTables;
import java.lang.foreign.MemorySegment;

/** Signs every n-gram. Pieces overlap by n - 1 symbols, and are as much smaller as there are columns to return. */
final class GramJob implements Job {
    private final LogTables field;
    private final MemorySegment plain;
    private final int coordinates;
    private final MemorySegment signatures;
    private final int[] taps;
    private final int overlap;
    private final long column;
    private long next;

    GramJob(LogTables field, MemorySegment plain, int gram, int coordinates, MemorySegment signatures) {
        this.field = field;
        this.plain = plain;
        this.coordinates = coordinates;
        this.signatures = signatures;
        taps = taps(field, gram, coordinates);
        overlap = (gram - 1) << field.shift();
        column = plain.byteSize() - overlap;
    }

    /** Transposes the weights' bits, as {@code grams.cl} wants them. */
    private static int[] taps(LogTables field, int gram, int coordinates) {
        int[] taps = new int[coordinates * field.bits()];
        for (int j = 0; j < coordinates; j++) {
            for (int k = 0; k < gram; k++) {
                int weight = field.antilog(field.phase((j + 1L) * (k + 1)));
                for (int bit = 0; bit < field.bits(); bit++) {
                    taps[j * field.bits() + bit] |= ((weight >> bit) & 1) << k;
                }
            }
        }
        return taps;
    }

    @Override
    public boolean hasNext() {
        return next < column;
    }

    @Override
    public Piece upload(Lane lane) {
        long from = next;
        int bytes = (int) Math.min((lane.limits().pieceBytes() / coordinates) & -2, column - from);
        next += bytes;
        Tiling tiling = lane.tile(field, bytes);
        long stride = tiling.bytes();
        lane.parameters.replace(MemorySegment.ofArray(taps));
        lane.output.reserve(MARGIN + coordinates * stride);
        lane.input.reserve(tiling.bufferBytes());
        lane.input.upload(MARGIN, plain.asSlice(from, bytes + overlap));
        return () -> {
            lane.run(field, "sign_grams", tiling.tiles(), lane.input, lane.parameters, coordinates, lane.output);
            MemorySegment columns = lane.output.download(MARGIN, (coordinates - 1) * stride + bytes);
            return () -> {
                for (int j = 0; j < coordinates; j++) {
                    MemorySegment.copy(columns, j * stride, signatures, j * column + from, bytes);
                }
            };
        };
    }
}
