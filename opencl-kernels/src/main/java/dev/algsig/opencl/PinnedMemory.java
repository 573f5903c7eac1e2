package dev.algsig.opencl;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.IntSupplier;
import org.jocl.CL;
import org.jocl.cl_mem;

/** Memory that the driver pins and a caller fills, so that it goes to the device and back with no copy on the host. Thread-safe. */
final class PinnedMemory {
    /** The end of each allocation, by its address. */
    private final NavigableMap<Long, Long> ends = new ConcurrentSkipListMap<>();

    /** Transfers share it. Freeing takes it alone, and so waits for a transfer that began before its arena was closed. */
    private final ReadWriteLock freeing = new ReentrantReadWriteLock();

    /** Returns zeroed memory, which is freed when the arena is closed. */
    MemorySegment allocate(Context context, int bytes, Arena arena) {
        DeviceBuffer owner = new DeviceBuffer(context);
        try {
            CommandQueue queue = new CommandQueue(context, null);
            owner.onRelease(queue::close);
            MemorySegment memory = map(owner, queue, bytes).fill((byte) 0);
            long address = memory.address();
            ends.put(address, address + bytes);
            owner.onRelease(() -> forget(address));
            return memory.reinterpret(arena, _ -> owner.close());
        } catch (RuntimeException e) {
            owner.close();
            throw e;
        }
    }

    /** Returns memory that the driver has allocated on the host, which lasts until its owner is closed. */
    static MemorySegment map(DeviceBuffer owner, CommandQueue queue, long bytes) {
        cl_mem pinned = owner.context.newBuffer(CL.CL_MEM_ALLOC_HOST_PTR, bytes, null);
        owner.onRelease(() -> CL.clReleaseMemObject(pinned));
        ByteBuffer mapped = queue.map(pinned, bytes);
        owner.onRelease(() -> queue.unmap(pinned, mapped));
        return MemorySegment.ofBuffer(mapped);
    }

    private void forget(long address) {
        freeing.writeLock().lock();
        try {
            ends.remove(address);
        } finally {
            freeing.writeLock().unlock();
        }
    }

    boolean contains(MemorySegment memory) {
        Map.Entry<Long, Long> allocation = memory.isNative() ? ends.floorEntry(memory.address()) : null;
        return allocation != null && memory.address() + memory.byteSize() <= allocation.getValue();
    }

    /** Runs a blocking transfer, to which the driver gets the memory's bare address, and returns its status. */
    int transfer(MemorySegment memory, IntSupplier command) {
        freeing.readLock().lock();
        try {
            // This throws if the arena is closed, or is another thread's.
            byte _ = memory.get(JAVA_BYTE, 0);
            return command.getAsInt();
        } finally {
            freeing.readLock().unlock();
        }
    }
}
