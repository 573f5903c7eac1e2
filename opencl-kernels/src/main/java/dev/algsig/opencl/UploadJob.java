package dev.algsig.opencl;

import java.lang.foreign.MemorySegment;

/** Copies memory to an offset of a buffer that outlives the job, through the lanes' pinned memory. */
final class UploadJob implements Job {
    private final MemorySegment content;
    private final DeviceBuffer target;
    private final long offset;
    private long next;

    UploadJob(MemorySegment content, DeviceBuffer target, long offset) {
        this.content = content;
        this.target = target;
        this.offset = offset;
    }

    @Override
    public boolean hasNext() {
        return next < content.byteSize();
    }

    @Override
    public Piece upload(Lane lane) {
        long from = next;
        long bytes = Math.min(lane.limits().pieceBytes(), content.byteSize() - from);
        next += bytes;
        lane.input.reserve(bytes);
        MemorySegment staged = lane.input.host(0, bytes).copyFrom(content.asSlice(from, bytes));
        // OpenCL lets two queues write to one buffer only if the first has finished.
        return () -> {
            lane.queue.write(staged, target.memory(), offset + from);
            return () -> {};
        };
    }
}
