package dev.algsig.proofs;

import java.util.Optional;
import java.util.stream.IntStream;

/** What a dictionary's symbols are, and so what its owner signs. On UTF-8, both give the same results. */
public enum Alphabet {
    /** Any bytes. Each state is signed with all its edges. */
    BYTES,

    /**
     * The code points of UTF-8. Each pair of adjacent edges is signed, so a state with thousands of edges costs a proof
     * no more than one with two.
     */
    UNICODE;

    /** Returns the number of symbols. */
    int size() {
        return this == BYTES ? 256 : Character.MAX_CODE_POINT + 1;
    }

    /** Returns the symbols of a text, unless it is not of this alphabet. */
    Optional<int[]> symbols(byte[] text) {
        if (this == BYTES) {
            return Optional.of(
                    IntStream.range(0, text.length).map(i -> text[i] & 0xFF).toArray());
        }
        return Utf8.decode(text).map(decoded -> decoded.codePoints().toArray());
    }

    int code() {
        return this == BYTES ? 1 : 2;
    }

    static Alphabet ofCode(int code) {
        MalformedException.require(code == BYTES.code() || code == UNICODE.code(), "its alphabet is unknown");
        return code == BYTES.code() ? BYTES : UNICODE;
    }
}
