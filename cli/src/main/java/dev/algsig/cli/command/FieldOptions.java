package dev.algsig.cli.command;

import dev.algsig.field.GaloisField;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose a Galois field. */
public final class FieldOptions {
    @Option(
            names = "--symbol-bits",
            paramLabel = "8|16",
            description = "The size of a symbol (default: 8, but 16 for page signatures).")
    @Nullable
    Integer bits;

    @Option(
            names = "--alpha",
            paramLabel = "A",
            description = "A primitive element, in decimal or 0x hex (default: 2).")
    @Nullable
    String alpha;

    public GaloisField field() {
        return field(GaloisField.of(8));
    }

    /** Returns the field, with what the options leave open taken from another. */
    public GaloisField field(GaloisField defaults) {
        return GaloisField.of(bits != null ? bits : defaults.bits(), alpha != null ? parse(alpha) : defaults.alpha());
    }

    private static int parse(String number) {
        try {
            return number.regionMatches(true, 0, "0x", 0, 2)
                    ? Integer.parseInt(number.substring(2), 16)
                    : Integer.parseInt(number);
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException("--alpha takes a number such as 2 or 0x100, not '" + number + "'", e);
        }
    }
}
