package dev.algsig.field;

import static dev.algsig.testing.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.testing.Naive;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GaloisFieldTest {
    @ParameterizedTest
    @CsvSource({"8, 2", "8, 128", "16, 2", "16, 256"})
    void agreesWithPolynomialArithmetic(int bits, int alpha) {
        GaloisField field = GaloisField.of(bits, alpha);
        SplittableRandom random = new SplittableRandom(bits + alpha);
        for (int a = 0; a < 1 << bits; a++) {
            int b = random.nextInt(1, 1 << bits);
            assertEquals(Naive.multiply(bits, a, b), field.multiply(a, b));
            assertEquals(0, field.multiply(a, 0));
            assertEquals(a, field.divide(field.multiply(a, b), b));
            assertEquals(b, field.antilog(field.log(b)));
            assertEquals(field.multiply(field.antilog(-a), alpha), field.antilog(1L - a));
        }
    }

    @Test
    void acceptsExactlyThePrimitiveElements() {
        int accepted = 0;
        for (int alpha = -1; alpha <= 256; alpha++) {
            try {
                accepted += GaloisField.of(8, alpha).alpha() == alpha ? 1 : 0;
            } catch (IllegalArgumentException e) {
                assertTrue(e.getMessage().contains("not a primitive element"), e.getMessage());
            }
        }
        assertEquals(128, accepted, "Euler's totient of 255");
    }

    @Test
    void refusesWhatIsNotInTheField() {
        assertRefused("8 or 16", () -> GaloisField.of(32));
        assertRefused("not an element", () -> GaloisField.of(8).multiply(256, 0));
        assertThrows(ArithmeticException.class, () -> GaloisField.of(8).divide(1, 0));
    }
}
