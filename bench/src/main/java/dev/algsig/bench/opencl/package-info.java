/** The target of the OpenCL backend. */
@NullMarked
package dev.algsig.bench.opencl;

import org.jspecify.annotations.NullMarked;
