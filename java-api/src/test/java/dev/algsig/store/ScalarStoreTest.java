package dev.algsig.store;

import dev.algsig.backend.Backend;
import dev.algsig.testing.StoreContract;

class ScalarStoreTest extends StoreContract {
    @Override
    protected Backend backend() {
        return Backend.SCALAR;
    }
}
