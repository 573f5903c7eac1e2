package dev.algsig.opencl;

import dev.algsig.backend.Backend;
import dev.algsig.testing.StoreContract;
import org.junit.jupiter.api.BeforeAll;

class OpenClStoreTest extends StoreContract {
    @BeforeAll
    static void requireDriver() {
        Driver.require();
    }

    @Override
    protected Backend backend() {
        return Backend.OPENCL;
    }
}
