package dev.algsig.nativekernels;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.algsig.backend.Backend;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Skips tests where the library could not be built. CI skips only a level that its CPU lacks. */
final class NeedsLibrary implements BeforeAllCallback {
    @Override
    public void beforeAll(ExtensionContext context) {
        String detail = Backend.NATIVE.detail();
        assumeTrue(!detail.contains("this CPU lacks"), detail);
        assumeTrue(!detail.contains("holds no library") || "true".equals(System.getenv("CI")), detail);
        Backend.NATIVE.require();
    }
}
