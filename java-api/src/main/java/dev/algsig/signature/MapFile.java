package dev.algsig.signature;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.algsig.field.table.LogTables;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;

/** A signature map as bytes, with the stamp of the file that it describes. docs/signatures.md gives the layout. */
record MapFile(SignatureMap map, FileStamp stamp) {
    private static final int HEADER_BYTES = 56;
    static final int OVERHEAD = HEADER_BYTES + Integer.BYTES;

    private static final byte[] MAGIC = "ALGSIGPM".getBytes(US_ASCII);
    private static final int VERSION = 1;
    private static final List<SignatureBase> BASES = List.of(SignatureBase.POWERS, SignatureBase.SQUARES);

    byte[] toBytes() {
        Scheme scheme = map.scheme();
        byte[] bytes = new byte[OVERHEAD + map.signatures().length];
        ByteBuffer.wrap(bytes)
                .order(LITTLE_ENDIAN)
                .put(MAGIC)
                .putInt(VERSION)
                .put((byte) scheme.field().bits())
                .put((byte) scheme.symbols())
                .putShort((short) BASES.indexOf(scheme.base()))
                .putInt(scheme.field().alpha())
                .putInt(map.pageBytes())
                .putLong(map.dataBytes())
                .putLong(stamp.modified())
                .putLong(stamp.changed())
                .putLong(stamp.inode())
                .put(map.signatures())
                .putInt(checksum(bytes));
        return bytes;
    }

    static MapFile parse(byte[] bytes) {
        if (bytes.length < MAGIC.length || !Arrays.equals(bytes, 0, MAGIC.length, MAGIC, 0, MAGIC.length)) {
            throw new IllegalArgumentException("this is not a signature map");
        }
        ByteBuffer in = ByteBuffer.wrap(bytes).order(LITTLE_ENDIAN).position(MAGIC.length);
        if (bytes.length < OVERHEAD || in.getInt(bytes.length - Integer.BYTES) != checksum(bytes)) {
            throw new IllegalArgumentException("the signature map is damaged: its checksum is wrong");
        }
        int version = in.getInt();
        if (version > VERSION) {
            throw new IllegalArgumentException("the signature map has format " + version + ", and this release reads "
                    + VERSION + "; upgrade algsig");
        }
        try {
            return parseContent(version, in);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("the signature map is damaged: " + e.getMessage(), e);
        }
    }

    private static MapFile parseContent(int version, ByteBuffer in) {
        int bits = in.get();
        int symbols = in.get();
        int base = in.getChar();
        if (version != VERSION || base >= BASES.size()) {
            throw new IllegalArgumentException("there is no format " + version + " with base " + base);
        }
        Scheme scheme = new Scheme(LogTables.of(bits, in.getInt()), BASES.get(base), symbols);
        int pageBytes = in.getInt();
        scheme.checkPageSize(pageBytes);
        long length = in.getLong();
        FileStamp stamp = new FileStamp(in.getLong(), in.getLong(), in.getLong());
        byte[] signatures = new byte[in.remaining() - Integer.BYTES];
        in.get(signatures);
        if (length < 0
                || signatures.length % scheme.signatureBytes() != 0
                || signatures.length / scheme.signatureBytes() != Math.ceilDiv(length, pageBytes)) {
            throw new IllegalArgumentException("its size does not fit data of " + length + " bytes");
        }
        return new MapFile(new SignatureMap(scheme, pageBytes, length, signatures), stamp);
    }

    private static int checksum(byte[] bytes) {
        CRC32C checksum = new CRC32C();
        checksum.update(bytes, 0, bytes.length - Integer.BYTES);
        return (int) checksum.getValue();
    }
}
