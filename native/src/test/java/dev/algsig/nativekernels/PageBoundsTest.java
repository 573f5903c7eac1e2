package dev.algsig.nativekernels;

import static dev.algsig.testing.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.kernel.Operation;
import java.lang.foreign.Arena;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(NeedsLibrary.class)
class PageBoundsTest {
    private static void sign(int bytes, int pageBytes, int outputBytes, int... exponents) {
        try (Arena arena = Arena.ofConfined()) {
            Dispatcher.of("native")
                    .kernels(Operation.SIGN_PAGES, bytes)
                    .signPages(
                            LogTables.of(16, 2),
                            arena.allocate(bytes),
                            pageBytes,
                            exponents,
                            arena.allocate(outputBytes));
        }
    }

    @Test
    void badArgumentsNeverReachC() {
        assertRefused("even number", () -> sign(9, 8, 64, 1));
        assertRefused("even number", () -> sign(8, 7, 64, 1));
        assertRefused("the size of a page", () -> sign(8, 0, 64, 1));
        assertRefused("the size of a page", () -> sign(8, 131_070, 64, 1));
        assertRefused("the number of coordinates", () -> sign(8, 8, 64, new int[9]));
        assertRefused("an exponent", () -> sign(8, 8, 64, -1));
        assertRefused("an exponent", () -> sign(8, 8, 64, 129));
        assertThrows(IndexOutOfBoundsException.class, () -> sign(10, 8, 6, 1, 2));
    }
}
