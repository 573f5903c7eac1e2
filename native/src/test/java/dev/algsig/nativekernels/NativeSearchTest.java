package dev.algsig.nativekernels;

import dev.algsig.backend.Backend;
import dev.algsig.testing.SearchContract;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(NeedsLibrary.class)
class NativeSearchTest extends SearchContract {
    @Override
    protected Backend backend() {
        return Backend.NATIVE;
    }
}
