package dev.algsig.cli.input;

import java.io.IOException;
import java.io.Serial;

/** A failure that already names its place, and so passes unchanged through the decoders and parsers above it. */
final class InputException extends IOException {
    @Serial
    private static final long serialVersionUID = 1;

    InputException(String place, String problem) {
        super(place + ": " + problem);
    }
}
