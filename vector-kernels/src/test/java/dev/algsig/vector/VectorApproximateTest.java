package dev.algsig.vector;

import dev.algsig.backend.Backend;
import dev.algsig.testing.ApproximateContract;

class VectorApproximateTest extends ApproximateContract {
    @Override
    protected Backend backend() {
        return Backend.VECTOR;
    }

    @Override
    protected int rounds() {
        return 2;
    }
}
