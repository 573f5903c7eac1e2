package dev.algsig.backend;

import static dev.algsig.testing.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.cas.CasCodec;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class BackendTest {
    @AfterEach
    void clearProperty() {
        System.clearProperty("algsig.backend");
    }

    @Test
    void aMissingBackendFailsWithItsReason() {
        assertFalse(Backend.VECTOR.isAvailable());
        System.setProperty("algsig.backend", "Vector");
        String message = assertThrows(
                        BackendUnavailableException.class,
                        () -> CasCodec.builder().build())
                .getMessage();
        assertTrue(message.contains("algsig-vector-kernels is not on the class path"), message);
        assertThrows(BackendUnavailableException.class, Execution::defaults);
        assertEquals(
                Backend.SCALAR,
                CasCodec.builder().backend(Backend.SCALAR).build().backend());
    }

    @Test
    void anUnknownNameListsTheKnownOnes() {
        System.setProperty("algsig.backend", "cuda");
        assertRefused("[auto, scalar, vector, native, opencl]", Backend::configured);
    }
}
