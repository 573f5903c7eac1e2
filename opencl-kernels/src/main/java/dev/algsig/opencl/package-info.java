/**
 * Kernels in OpenCL C 1.2, and their host code. Not public API.
 *
 * <p>Each operation is a {@code Job} that cuts its work into pieces, and the {@code Pipeline} runs those on two {@code
 * Lane}s in turn. A caller's memory is only ever copied, in Java and on the caller's thread. The driver never learns
 * its address, so closing an arena during a call gives an exception and cannot harm the device.
 */
@NullMarked
package dev.algsig.opencl;

import org.jspecify.annotations.NullMarked;
