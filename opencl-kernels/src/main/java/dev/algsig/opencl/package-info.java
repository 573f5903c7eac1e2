/**
 * Kernels in OpenCL C 1.2, and their host code. Not public API.
 *
 * <p>Each operation on a caller's memory is a {@code Job} that cuts its work into pieces, and the {@code Pipeline} runs those on
 * two {@code Lane}s in turn. A store's segments instead stay on the device: {@code SegmentCache} decides which, and {@code
 * ResidentKernels} searches them.
 *
 * <p>The driver learns the address of memory that is not the backend's own only while that memory cannot be freed: see {@code
 * BorrowedBuffer}, {@code PinnedMemory} and {@code ResidentSegment}. So closing an arena or a store during a call cannot harm the
 * device.
 */
@NullMarked
package dev.algsig.opencl;

import org.jspecify.annotations.NullMarked;
