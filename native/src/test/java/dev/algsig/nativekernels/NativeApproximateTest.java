package dev.algsig.nativekernels;

import dev.algsig.backend.Backend;
import dev.algsig.testing.ApproximateContract;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(NeedsLibrary.class)
class NativeApproximateTest extends ApproximateContract {
    @Override
    protected Backend backend() {
        return Backend.NATIVE;
    }

    @Override
    protected int rounds() {
        return 2;
    }
}
