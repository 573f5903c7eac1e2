package dev.algsig.match;

import dev.algsig.backend.Backend;
import dev.algsig.testing.SearchContract;

class ScalarSearchTest extends SearchContract {
    @Override
    protected Backend backend() {
        return Backend.SCALAR;
    }
}
