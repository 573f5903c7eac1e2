package dev.algsig.opencl;

import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.Memory;
import java.lang.foreign.MemorySegment;

/** Signs pages. A piece is whole pages or, on a device too small for one, a part whose signature is added to the rest. */
final class PageJob implements Job {
    /** An item ends with a multiplication and a result to download, which so many spans make up for. */
    private static final int SPANS_FOR_AN_ITEM = 16;

    private static final int MAX_SHARERS = 64;

    private final LogTables field;
    private final MemorySegment data;
    private final int pageBytes;
    private final int[] exponents;
    private final MemorySegment signatures;
    private final int spanBytes;
    private final int partBytes;
    private final int sharers;
    private final int pagesInPiece;
    private long next;

    PageJob(
            LogTables field,
            MemorySegment data,
            int pageBytes,
            int[] exponents,
            MemorySegment signatures,
            Limits limits) {
        this.field = field;
        this.data = data;
        this.pageBytes = pageBytes;
        this.exponents = exponents;
        this.signatures = signatures;
        spanBytes = limits.spanBytes();
        partBytes = Math.min(pageBytes, limits.pieceBytes());
        sharers = Math.clamp(partBytes / (SPANS_FOR_AN_ITEM * spanBytes), 1, MAX_SHARERS);
        pagesInPiece = Math.max(1, limits.pieceBytes() / Math.max(pageBytes, shareBytes(1)));
    }

    private int shareBytes(int pages) {
        return pages * sharers * exponents.length * Integer.BYTES;
    }

    @Override
    public boolean hasNext() {
        return next < data.byteSize();
    }

    @Override
    public Piece upload(Lane lane) {
        long firstPage = next / pageBytes;
        int depth = (int) (next % pageBytes);
        int bytes = (int)
                Math.min(Math.min(pagesInPiece * partBytes, pagesInPiece * pageBytes - depth), data.byteSize() - next);
        int pages = Math.ceilDiv(bytes, partBytes);
        lane.parameters.replace(weights(depth >> field.shift()));
        lane.output.reserve(shareBytes(pages));
        lane.input.reserve((long) bytes + Tiling.MARGIN);
        lane.input.upload(0, data.asSlice(next, bytes));
        next += bytes;
        return () -> {
            int groups = Math.ceilDiv(pages * sharers, lane.groupItems(field));
            lane.run(
                    field,
                    "sign_pages",
                    groups,
                    lane.input,
                    bytes,
                    partBytes,
                    sharers,
                    lane.parameters,
                    exponents.length,
                    lane.output);
            MemorySegment shares = lane.output.download(0, shareBytes(pages));
            return () -> add(shares, firstPage, pages, depth > 0);
        };
    }

    /** Returns the weights that {@code pages.cl} wants, for a part after so many symbols of its page. */
    private MemorySegment weights(long depth) {
        int shift = field.shift();
        int stride = (sharers * spanBytes) >> shift;
        int row = stride + (spanBytes >> shift);
        MemorySegment weights = MemorySegment.ofArray(new byte[(exponents.length * row) << shift]);
        long filled = 0;
        for (int j : exponents) {
            for (int i = 0; i < row; i++) {
                Memory.setSymbol(
                        weights, shift, filled++, field.antilog(field.phase(j * (i < stride ? depth + i : stride))));
            }
        }
        return weights;
    }

    private void add(MemorySegment shares, long firstPage, int pages, boolean continued) {
        int coordinates = exponents.length;
        for (long page = 0; page < pages; page++) {
            for (int j = 0; j < coordinates; j++) {
                long index = (firstPage + page) * coordinates + j;
                int sum = continued ? Memory.symbol(signatures, field.shift(), index) : 0;
                for (int sharer = 0; sharer < sharers; sharer++) {
                    sum ^= (int) Memory.u32(shares, Integer.BYTES * ((page * sharers + sharer) * coordinates + j));
                }
                Memory.setSymbol(signatures, field.shift(), index, sum);
            }
        }
    }
}
