package dev.algsig.store;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.algsig.io.Failures;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class StoreFailuresTest {
    @Test
    void eachKindOfFailureHasItsReason() {
        assertEquals(
                List.of(StoreException.Reason.values()),
                Stream.of(Failures.Kind.values())
                        .map(kind -> StoreFailures.INSTANCE
                                .of(kind, Path.of("store"), "problem")
                                .reason())
                        .toList());
    }
}
