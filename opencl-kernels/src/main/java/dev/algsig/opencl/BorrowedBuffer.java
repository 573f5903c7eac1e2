package dev.algsig.opencl;

import dev.algsig.kernel.Scopes;
import java.lang.foreign.MemorySegment;
import java.lang.ref.Reference;
import org.jocl.CL;
import org.jocl.Pointer;

/** A part of a caller's memory, in which a device that shares the host's memory works without a copy. */
final class BorrowedBuffer extends DeviceBuffer {
    private final long access;

    BorrowedBuffer(Context context, long access) {
        super(context);
        this.access = access;
    }

    /** Tells whether the device can use this memory as this thread could, and rely on it until the thread returns. */
    boolean canBorrow(MemorySegment memory) {
        // If a mapped file were cut short, the fault would be in a driver's thread, and end the process.
        return context.limits().sharesMemory()
                && memory.isNative()
                && !memory.isMapped()
                && memory.address() % context.limits().spanBytes() == 0
                && (access == CL.CL_MEM_READ_ONLY || !memory.isReadOnly())
                && !Scopes.isShared(memory)
                && memory.scope().isAlive()
                && memory.isAccessibleBy(Thread.currentThread());
    }

    /**
     * Waits until no other piece works in a caller's memory, and keeps it so until this buffer is closed. OpenCL leaves
     * commands undefined if their buffers stand for overlapping memory, and two threads may well share an input.
     */
    BorrowedBuffer takeTurn() {
        context.borrowing().acquireUninterruptibly();
        onRelease(context.borrowing()::release);
        return this;
    }

    /** Stands for the memory until it is closed, which must be before the memory's owner gets control again. */
    @SuppressWarnings("ReachabilityFenceUsage") // The fence runs on release, however the work ends.
    BorrowedBuffer borrow(MemorySegment memory) {
        // The garbage collector frees an automatic arena once no segment of it is reachable.
        onRelease(() -> Reference.reachabilityFence(memory));
        hold(context.newBuffer(access | CL.CL_MEM_USE_HOST_PTR, memory.byteSize(), Pointer.to(memory.asByteBuffer())));
        return this;
    }
}
