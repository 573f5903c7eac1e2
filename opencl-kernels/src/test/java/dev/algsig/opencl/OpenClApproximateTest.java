package dev.algsig.opencl;

import dev.algsig.backend.Backend;
import dev.algsig.testing.ApproximateContract;
import org.junit.jupiter.api.BeforeAll;

class OpenClApproximateTest extends ApproximateContract {
    @BeforeAll
    static void requireDriver() {
        Driver.require();
    }

    @Override
    protected Backend backend() {
        return Backend.OPENCL;
    }

    @Override
    protected int rounds() {
        return 2;
    }
}
