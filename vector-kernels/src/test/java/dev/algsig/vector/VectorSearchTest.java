package dev.algsig.vector;

import dev.algsig.backend.Backend;
import dev.algsig.testing.SearchContract;

class VectorSearchTest extends SearchContract {
    @Override
    protected Backend backend() {
        return Backend.VECTOR;
    }
}
