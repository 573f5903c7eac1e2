package dev.algsig.nativekernels;

import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.algsig.backend.Backend;
import net.jqwik.api.lifecycle.LifecycleContext;
import net.jqwik.api.lifecycle.SkipExecutionHook;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Skips tests, JUnit's or jqwik's, where the library could not be built. CI skips only a level that its CPU lacks. */
final class NeedsLibrary implements BeforeAllCallback, SkipExecutionHook {
    static Backend backend() {
        assumeFalse(skips(), Backend.NATIVE.detail());
        Backend.NATIVE.require();
        return Backend.NATIVE;
    }

    private static boolean skips() {
        String detail = Backend.NATIVE.detail();
        return detail.contains("this CPU lacks")
                || (detail.contains("holds no library") && !"true".equals(System.getenv("CI")));
    }

    @Override
    public void beforeAll(ExtensionContext context) {
        Backend _ = backend();
    }

    @Override
    public SkipResult shouldBeSkipped(LifecycleContext context) {
        return skips() ? SkipResult.skip(Backend.NATIVE.detail()) : SkipResult.doNotSkip();
    }
}
