package dev.algsig.nativekernels;

import dev.algsig.backend.Backend;
import dev.algsig.testing.SearchContract;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.PropagationMode;

@AddLifecycleHook(value = NeedsLibrary.class, propagateTo = PropagationMode.ALL_DESCENDANTS)
class NativeSearchTest extends SearchContract {
    @Override
    protected Backend backend() {
        return NeedsLibrary.backend();
    }
}
