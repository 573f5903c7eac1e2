package dev.algsig.opencl;

import org.junit.jupiter.api.BeforeAll;
import dev.algsig.backend.Backend;
import dev.algsig.testing.StoreContract;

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
