package dev.algsig.opencl;

import dev.algsig.backend.Backend;
import dev.algsig.testing.SearchContract;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.LifecycleContext;
import net.jqwik.api.lifecycle.PropagationMode;
import net.jqwik.api.lifecycle.SkipExecutionHook;

@AddLifecycleHook(value = OpenClSearchTest.NeedsDriver.class, propagateTo = PropagationMode.ALL_DESCENDANTS)
class OpenClSearchTest extends SearchContract {
    /** jqwik takes a failed assumption for a rejected sample, and fails a property that has only those. */
    static final class NeedsDriver implements SkipExecutionHook {
        @Override
        public SkipResult shouldBeSkipped(LifecycleContext context) {
            if (Backend.OPENCL.isAvailable() || "true".equals(System.getenv("CI"))) {
                return SkipResult.doNotSkip();
            }
            return SkipResult.skip(Backend.OPENCL.detail());
        }
    }

    @Override
    protected Backend backend() {
        Driver.require();
        return Backend.OPENCL;
    }
}
