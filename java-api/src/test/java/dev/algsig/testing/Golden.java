package dev.algsig.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;
import java.util.List;

/** A row of {@code golden.tsv}: values computed from the definitions with gf-complete's multiplication. */
public record Golden(String operation, int bits, int alpha, int n, String inputHex, String outputHex) {
    public static List<Golden> rows(String operation) throws IOException {
        try (InputStream in = Golden.class.getResourceAsStream("/golden.tsv")) {
            List<Golden> rows = new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .map(line -> line.split("\t", -1))
                    .filter(cells -> cells[0].equals(operation))
                    .map(cells -> new Golden(
                            operation,
                            Integer.parseInt(cells[1]),
                            Integer.parseInt(cells[2]),
                            Integer.parseInt(cells[3]),
                            cells[4],
                            cells[5]))
                    .toList();
            assertFalse(rows.isEmpty(), operation);
            return rows;
        }
    }

    public byte[] input() {
        return HexFormat.of().parseHex(inputHex);
    }

    public byte[] output() {
        return HexFormat.of().parseHex(outputHex);
    }
}
