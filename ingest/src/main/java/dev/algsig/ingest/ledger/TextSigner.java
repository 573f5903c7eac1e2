package dev.algsig.ingest.ledger;

import static dev.algsig.ingest.ledger.Fingerprint.HEAD_BYTES;
import static dev.algsig.ingest.ledger.Fingerprint.PAGE_BYTES;

import dev.algsig.signature.PageSigner;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Computes the {@link Fingerprint} of a text that comes in pieces. */
final class TextSigner {
    private final PageSigner signer;
    private byte[] head = new byte[0];
    private int headChecksum;
    private byte[] tail = new byte[0];
    private int filled;
    private long length;
    private long pages;

    TextSigner(PageSigner signer) {
        this.signer = signer;
    }

    /** Returns a signer that has seen a known text up to its tail. */
    static TextSigner atTailOf(Fingerprint known, PageSigner signer) {
        TextSigner resumed = new TextSigner(signer);
        resumed.length = known.tailStart();
        resumed.pages = known.pages();
        resumed.headChecksum = known.head();
        return resumed;
    }

    long length() {
        return length;
    }

    /** Returns the first bytes, if it has seen them. */
    byte[] head() {
        return head;
    }

    void update(byte[] bytes, int offset, int count) {
        if (length < HEAD_BYTES) {
            head = Arrays.copyOf(head, (int) Math.min(HEAD_BYTES, length + count));
            System.arraycopy(bytes, offset, head, (int) length, head.length - (int) length);
            headChecksum = Fingerprint.checksum(head, head.length);
        }
        length += count;
        if (tail.length < 2 * PAGE_BYTES && filled + count > tail.length) {
            tail = Arrays.copyOf(tail, filled == 0 ? Math.min(count, 2 * PAGE_BYTES) : 2 * PAGE_BYTES);
        }
        for (int done = 0; done < count; ) {
            if (filled == 2 * PAGE_BYTES) {
                // Each step is one to one, so a change in one page's signature always changes the result.
                pages = Long.rotateLeft((pages + sign(PAGE_BYTES)) * 0x9E37_79B9_7F4A_7C15L, 29);
                System.arraycopy(tail, PAGE_BYTES, tail, 0, PAGE_BYTES);
                filled = PAGE_BYTES;
            }
            int some = Math.min(count - done, tail.length - filled);
            System.arraycopy(bytes, offset + done, tail, filled, some);
            filled += some;
            done += some;
        }
    }

    /** Returns the fingerprint of the text so far. */
    Fingerprint fingerprint() {
        return new Fingerprint(length, headChecksum, pages, sign(filled));
    }

    private long sign(int bytes) {
        return ByteBuffer.wrap(signer.sign(MemorySegment.ofArray(tail).asSlice(0, bytes))
                        .toBytes())
                .getLong();
    }
}
