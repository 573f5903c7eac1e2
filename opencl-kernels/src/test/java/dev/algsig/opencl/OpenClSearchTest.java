package dev.algsig.opencl;

import org.junit.jupiter.api.BeforeAll;
import dev.algsig.backend.Backend;
import dev.algsig.testing.SearchContract;

class OpenClSearchTest extends SearchContract {
    @BeforeAll
    static void requireDriver() {
        Driver.require();
    }

    @Override
    protected Backend backend() {
        return Backend.OPENCL;
    }
}
