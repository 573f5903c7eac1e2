package dev.algsig.ingest.ledger;

import static dev.algsig.ingest.ledger.Fingerprint.HEAD_BYTES;
import static dev.algsig.ingest.ledger.Fingerprint.PAGE_BYTES;

import dev.algsig.signature.PageSigner;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Computes the {@link Fingerprint} of a text that comes in pieces. */
final class TextSigner {
    /** Pages are gathered, since one call of a kernel for many costs less than one for each. */
    private static final int MAX_HELD_BYTES = 10 * PAGE_BYTES;

    private final PageSigner signer;
    private byte[] head = new byte[0];
    private int headChecksum;
    /** The text that is not yet folded into {@link #pages}. Its capacity is even. */
    private byte[] held = new byte[0];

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

    /** Returns a signer that has seen some whole pages of NULs, or none. Such a page has the signature 0, which folds into 0. */
    static TextSigner afterNuls(long nuls, PageSigner signer) {
        TextSigner resumed = new TextSigner(signer);
        resumed.update(new byte[HEAD_BYTES], 0, nuls == 0 ? 0 : HEAD_BYTES);
        resumed.filled = 0;
        resumed.length = nuls;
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
        if (held.length < MAX_HELD_BYTES && filled + count > held.length) {
            held = Arrays.copyOf(held, (int) Math.min(2L * filled + count + count % 2, MAX_HELD_BYTES));
        }
        for (int done = 0; done < count; ) {
            if (filled == held.length) {
                foldAllButTail();
            }
            int some = Math.min(count - done, held.length - filled);
            System.arraycopy(bytes, offset + done, held, filled, some);
            filled += some;
            done += some;
        }
    }

    private void foldAllButTail() {
        int bytes = (Math.ceilDiv(filled, PAGE_BYTES) - 2) * PAGE_BYTES;
        if (bytes <= 0) {
            return;
        }
        ByteBuffer signatures = ByteBuffer.allocate((int) signer.outputBytes(bytes));
        signer.signPages(MemorySegment.ofArray(held).asSlice(0, bytes), MemorySegment.ofBuffer(signatures));
        while (signatures.hasRemaining()) {
            // Each step is one to one, so a change in one page's signature always changes the result.
            pages = Long.rotateLeft((pages + signatures.getLong()) * 0x9E37_79B9_7F4A_7C15L, 29);
        }
        filled -= bytes;
        System.arraycopy(held, bytes, held, 0, filled);
    }

    /** Returns the fingerprint of the text so far. */
    Fingerprint fingerprint() {
        foldAllButTail();
        // The signer would pad an odd length with a zero too, but in a copy.
        int even = filled + filled % 2;
        Arrays.fill(held, filled, even, (byte) 0);
        byte[] tail = signer.sign(MemorySegment.ofArray(held).asSlice(0, even)).toBytes();
        return new Fingerprint(
                length, headChecksum, pages, ByteBuffer.wrap(tail).getLong());
    }
}
