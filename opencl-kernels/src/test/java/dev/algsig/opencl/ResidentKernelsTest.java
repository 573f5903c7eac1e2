package dev.algsig.opencl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.DeviceException;
import dev.algsig.kernel.DeviceSegment;
import dev.algsig.kernel.DeviceSegment.Range;
import dev.algsig.kernel.SegmentKernels;
import dev.algsig.kernel.SegmentKernels.Join;
import dev.algsig.kernel.SegmentKernels.Matches;
import dev.algsig.kernel.SegmentKernels.Patterns;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import org.jocl.CL;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** A device with a GPU's spans, memory of its own, and room for 126 hits at a time; and the installed device as it is. */
class ResidentKernelsTest {
    private static final int BUDGET = 1 << 20;
    private static final Limits TINY = new Limits(1008, 4, 16, 2, false);
    private static final Matches NONE = (_, _) -> fail("a search that is declined reports nothing");

    private static OpenClKernels tiny;
    private static OpenClKernels inPlace;

    @BeforeAll
    static void open() {
        Device device = Driver.device();
        tiny = new OpenClKernels(device, TINY, new Budget(BUDGET, BUDGET, false), null);
        inPlace = new OpenClKernels(device, Limits.of(device), new Budget(BUDGET, BUDGET, true), null);
    }

    @AfterAll
    static void close() {
        if (inPlace != null) {
            tiny.close();
            inPlace.close();
        }
    }

    /** The CAS of zeros is zeros. */
    private static DeviceSegment zeros(int bytes, DeviceSegment.Verifier verifier) {
        return new DeviceSegment(
                LogTables.of(8, 2),
                Arena.ofAuto().allocate(bytes + 1000L, DeviceBuffer.PAGE),
                verifier,
                new Range(64, bytes),
                Range.NONE);
    }

    private static DeviceSegment zeros(int bytes) {
        return zeros(bytes, (_, _) -> {});
    }

    private static Patterns one(int maxMatches, byte... pattern) {
        return new Patterns(List.of(pattern), false, maxMatches, () -> {});
    }

    /** Returns a pattern whose search is interrupted once it has passed some checkpoints. */
    private static Patterns interruptedAfter(int checkpoints, byte... pattern) {
        AtomicInteger left = new AtomicInteger(checkpoints);
        return new Patterns(List.of(pattern), false, Integer.MAX_VALUE, () -> {
            if (left.getAndDecrement() == 0) {
                throw new InterruptedIOException();
            }
        });
    }

    @Test
    void scansAndLookupsGiveTheNaiveMatches() throws IOException {
        for (int seed = 0; seed < 90; seed++) {
            try (SampleSegment sample = new SampleSegment(seed, 1 + seed * seed / 2)) {
                for (OpenClKernels kernels : List.of(tiny, inPlace)) {
                    sample.checkScans(kernels.segmentKernels());
                    sample.checkLookups(kernels.segmentKernels());
                }
            }
        }
        assertEquals(0, ((ResidentKernels) tiny.segmentKernels()).residentBytes());
    }

    @Test
    void aFullResultBufferIsEmptiedAndTheSearchGoesOn() throws IOException {
        try (DeviceSegment segment = zeros(5000)) {
            List<Long> found = new ArrayList<>();
            Traffic before = tiny.traffic();
            assertTrue(tiny.segmentKernels().scan(segment, one(1 << 20, new byte[2]), 0, 5000, (p, _) -> found.add(p)));
            assertEquals(LongStream.range(0, 4999).boxed().toList(), found);
            assertTrue(tiny.traffic().since(before).launches() >= 4999 / 126);
        }
    }

    @Test
    void onlyADeviceWithMemoryOfItsOwnIsSentTheText() throws IOException {
        try (DeviceSegment segment = zeros(500_000)) {
            for (OpenClKernels kernels : List.of(tiny, inPlace)) {
                Traffic before = kernels.traffic();
                assertTrue(kernels.segmentKernels().scan(segment, one(1, (byte) 1), 0, 500_000, NONE));
                assertEquals(
                        kernels.equals(tiny), kernels.traffic().since(before).bytes() > 10_000);
                assertTrue(kernels.segmentKernels().holds(segment));
            }
        }
    }

    @Test
    void itDeclinesWhatWouldNotFitOrWouldBeSlow() throws IOException {
        SegmentKernels kernels = tiny.segmentKernels();
        try (DeviceSegment segment = zeros(1000);
                DeviceSegment large = zeros(BUDGET)) {
            assertFalse(kernels.scan(large, one(1, (byte) 1), 0, 10, NONE));
            assertFalse(kernels.scan(segment, one(999, (byte) 0), 0, 1000, NONE));
            assertFalse(kernels.scan(segment, one(999, new byte[513]), 0, 1000, NONE));
            assertFalse(kernels.scan(
                    segment, new Patterns(Collections.nCopies(65, new byte[9]), false, 999, () -> {}), 0, 1, NONE));
            assertFalse(kernels.lookUp(segment, one(999, (byte) 0), List.of(new Join(0, 0, 1, 0, 1, 0, 0)), NONE));
            assertFalse(kernels.lookUp(segment, one(999, (byte) 0), List.of(new Join(0, -1, 1, -1, 1, 0, 0)), NONE));
        }
    }

    @Test
    void aDamagedSegmentIsDeclinedAndDroppedEvenOnceItIsResident() throws IOException {
        AtomicBoolean damaged = new AtomicBoolean();
        SegmentKernels kernels = inPlace.segmentKernels();
        try (DeviceSegment segment = zeros(1000, (_, _) -> {
            if (damaged.get()) {
                throw new IOException("a page fails its checksum");
            }
        })) {
            assertTrue(kernels.scan(segment, one(1, (byte) 1), 0, 1000, NONE));
            damaged.set(true);
            assertFalse(kernels.scan(segment, one(1, (byte) 1), 0, 1, NONE));
            assertFalse(kernels.holds(segment));
        }
    }

    @Test
    void anIndexOfNonsenseInventsNoMatch() throws IOException {
        for (int seed = 0; seed < 12; seed++) {
            try (SampleSegment sample = new SampleSegment(seed, 1 + 40 * seed)) {
                sample.checkLookupsInNonsense((seed < 6 ? tiny : inPlace).segmentKernels());
            }
        }
    }

    @Test
    void anUploadStopsAtACheckpointAndTheNextSearchGoesOnWithIt() throws IOException {
        SegmentKernels kernels = tiny.segmentKernels();
        try (DeviceSegment segment = zeros(100_000)) {
            Traffic before = tiny.traffic();
            assertThrows(
                    InterruptedIOException.class,
                    () -> kernels.scan(segment, interruptedAfter(6, (byte) 1), 0, 100_000, NONE));
            long sent = tiny.traffic().since(before).bytes();
            assertTrue(sent > 10_000 && sent < 100_000, sent + " bytes");
            assertFalse(kernels.holds(segment));

            assertTrue(kernels.scan(segment, one(1, (byte) 1), 0, 100_000, NONE));
            assertTrue(tiny.traffic().since(before).bytes() < 110_000);
        }
    }

    @Test
    void aSearchStopsAtACheckpointBetweenTwoLaunches() throws IOException {
        SegmentKernels kernels = tiny.segmentKernels();
        try (DeviceSegment segment = zeros(5000)) {
            assertTrue(kernels.scan(segment, one(1, (byte) 1), 0, 5000, NONE));
            Traffic before = tiny.traffic();
            assertThrows(
                    InterruptedIOException.class,
                    () -> kernels.scan(segment, interruptedAfter(4, (byte) 0), 0, 5000, NONE));
            assertEquals(3, tiny.traffic().since(before).launches());
        }
    }

    /** The budget lets a segment through that no driver will allocate. */
    @Test
    void aFailureSaysWhatHappenedAndEmptiesTheDeviceWhichWorksOnUntilItIsClosed() throws IOException {
        Device device = Driver.device();
        OpenClKernels opened = new OpenClKernels(device, TINY, new Budget(1L << 60, 1L << 60, false), null);
        ResidentKernels kernels = (ResidentKernels) opened.segmentKernels();
        Range beyond = new Range(0, device.number(CL.CL_DEVICE_MAX_MEM_ALLOC_SIZE));
        try (DeviceSegment segment = zeros(1000);
                DeviceSegment huge =
                        new DeviceSegment(segment.field(), MemorySegment.NULL, (_, _) -> {}, segment.text(), beyond)) {
            try (opened) {
                assertTrue(kernels.scan(segment, one(1, (byte) 1), 0, 1000, NONE));
                String reason = assertThrows(
                                DeviceException.class, () -> kernels.scan(huge, one(1, (byte) 1), 0, 1, NONE))
                        .getMessage();
                assertTrue(reason.contains(device + ": CL_INVALID_BUFFER_SIZE"), reason);
                assertEquals(0, kernels.residentBytes());
                assertTrue(kernels.scan(segment, one(1, (byte) 1), 0, 1000, NONE));
            }
            assertThrows(IllegalStateException.class, () -> kernels.scan(segment, one(1, (byte) 1), 0, 1000, NONE));
            assertEquals(0, kernels.residentBytes());
        }
    }

    @Test
    void searchesStayExactWhileSegmentsEvictEachOther() {
        SegmentKernels kernels = tiny.segmentKernels();
        List<DeviceSegment> segments = List.of(zeros(400_000), zeros(400_001), zeros(400_002), zeros(400_003));
        AtomicBoolean evicted = new AtomicBoolean();
        // Each pair of segments is in demand for a while, and only one pair fits.
        for (int phase = 0; phase < 3; phase++) {
            int first = 2 * (phase % 2);
            LongStream.range(0, 400).parallel().forEach(i -> {
                DeviceSegment segment = segments.get(i % 16 < 14 ? first + (int) i % 2 : (first + 2 + (int) i % 2) % 4);
                long end = segment.text().bytes();
                List<Long> found = new ArrayList<>();
                try {
                    if (kernels.scan(segment, one(9, new byte[3]), end - 4, end, (p, _) -> found.add(p))) {
                        assertEquals(List.of(end - 4, end - 3), found);
                    }
                } catch (IOException e) {
                    throw new AssertionError(e);
                }
                evicted.compareAndSet(false, first == 2 && kernels.holds(segments.get(2)));
                assertTrue(((ResidentKernels) kernels).residentBytes() <= BUDGET);
            });
        }
        segments.forEach(DeviceSegment::close);
        assertTrue(evicted.get());
    }
}
