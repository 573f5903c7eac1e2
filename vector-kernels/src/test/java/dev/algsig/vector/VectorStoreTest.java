package dev.algsig.vector;

import dev.algsig.backend.Backend;
import dev.algsig.testing.StoreContract;

class VectorStoreTest extends StoreContract {
    @Override
    protected Backend backend() {
        return Backend.VECTOR;
    }
}
