package dev.algsig.vector;

import dev.algsig.backend.Backend;
import dev.algsig.testing.MatcherContract;

class VectorMatcherTest extends MatcherContract {
    @Override
    protected Backend backend() {
        return Backend.VECTOR;
    }
}
