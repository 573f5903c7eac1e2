package dev.algsig.proofs;

import java.io.Serial;

/** A proof does not hold for this text, key and label. The message names the first check that failed. */
public final class ProofRejectedException extends Exception {
    @Serial
    private static final long serialVersionUID = 1;

    ProofRejectedException(MalformedException cause) {
        super(cause.getMessage(), cause);
    }
}
