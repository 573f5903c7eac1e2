package dev.algsig.ingest.file;

import java.io.IOException;
import java.io.Serial;

/** A failure that already names its place, and so passes unchanged through the decoders and parsers above it. */
public final class InputException extends IOException {
    /** The remedy for input that does not fit on the heap. */
    public static final String MORE_MEMORY = "allow more with ALGSIG_JAVA_OPTS=-Xmx8g, say";

    @Serial
    private static final long serialVersionUID = 1;

    public InputException(String place, String problem) {
        super(place + ": " + problem);
    }
}
