package dev.algsig.opencl;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.algsig.backend.Backend;

/** The installed driver. Tests that lack something are skipped, except in CI, where they fail. */
final class Driver {
    private Driver() {}

    static void need(boolean present, String reason) {
        if (!present) {
            if ("true".equals(System.getenv("CI"))) {
                fail(reason);
            }
            abort(reason);
        }
    }

    static void require() {
        need(Backend.OPENCL.isAvailable(), Backend.OPENCL.detail());
    }

    static Device device() {
        require();
        return Devices.find().chosen();
    }
}
