package dev.algsig.opencl;

import dev.algsig.backend.Backend;
import dev.algsig.testing.SearchContract;

class OpenClSearchTest extends SearchContract {
    @Override
    protected Backend backend() {
        // Here, because jqwik runs no @BeforeAll method.
        Driver.require();
        return Backend.OPENCL;
    }
}
