package dev.algsig.signature;

import java.io.ByteArrayOutputStream;
import java.lang.foreign.MemorySegment;

/** Collects the signatures of data that arrives in chunks. All chunks but the last are whole pages. */
final class GrowingMap {
    private final PageSigner signer;
    private final ByteArrayOutputStream signatures = new ByteArrayOutputStream();
    private long length;

    GrowingMap(PageSigner signer) {
        this.signer = signer;
    }

    long length() {
        return length;
    }

    /** Signs a chunk, and returns its own map. */
    SignatureMap append(MemorySegment chunk) {
        SignatureMap.checkSize(signer.outputBytes(length + chunk.byteSize()));
        SignatureMap map = signer.map(chunk);
        signatures.writeBytes(map.signatures());
        length += chunk.byteSize();
        return map;
    }

    SignatureMap finish() {
        return new SignatureMap(signer.scheme(), signer.pageBytes(), length, signatures.toByteArray());
    }
}
