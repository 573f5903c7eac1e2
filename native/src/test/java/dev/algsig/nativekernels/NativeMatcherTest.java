package dev.algsig.nativekernels;

import dev.algsig.backend.Backend;
import dev.algsig.testing.MatcherContract;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.PropagationMode;

@AddLifecycleHook(value = NeedsLibrary.class, propagateTo = PropagationMode.ALL_DESCENDANTS)
class NativeMatcherTest extends MatcherContract {
    @Override
    protected Backend backend() {
        return NeedsLibrary.backend();
    }
}
