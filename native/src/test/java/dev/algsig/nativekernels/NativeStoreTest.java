package dev.algsig.nativekernels;

import dev.algsig.backend.Backend;
import dev.algsig.testing.StoreContract;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(NeedsLibrary.class)
class NativeStoreTest extends StoreContract {
    @Override
    protected Backend backend() {
        return Backend.NATIVE;
    }
}
