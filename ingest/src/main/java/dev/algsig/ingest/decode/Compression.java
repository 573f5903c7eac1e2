package dev.algsig.ingest.decode;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import dev.algsig.ingest.file.BlockStream;
import dev.algsig.ingest.file.ByteSource;
import dev.algsig.ingest.file.InputException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.XZInputStream;

/** The compressed formats, known by their first bytes. Each decoder has a class of its own, so it loads only if used. */
public enum Compression {
    GZIP,
    XZ,
    BZIP2,
    ZSTD;

    static @Nullable Compression of(ByteSource source) throws IOException {
        if (source.startsWith(0x1F, 0x8B)) {
            return GZIP;
        }
        if (source.startsWith(0xFD, '7', 'z', 'X', 'Z')) {
            return XZ;
        }
        if (source.startsWith('B', 'Z', 'h') && source.peek(3) >= '1' && source.peek(3) <= '9') {
            // Text can start so too. A block or the end mark must follow, unless the file is cut off.
            boolean block = source.peek(4) == '1' && (source.peek(5) == 'A' || source.peek(5) < 0);
            return block || source.peek(4) == 0x17 || source.peek(4) < 0 ? BZIP2 : null;
        }
        boolean skippableFrame = (source.peek(0) >> 4) == 5 && source.startsWith(source.peek(0), 0x2A, 0x4D, 0x18);
        return skippableFrame || source.startsWith(0x28, 0xB5, 0x2F, 0xFD) ? ZSTD : null;
    }

    /** Returns the format that a file name's last suffix stands for. */
    static @Nullable Compression named(String name) {
        return switch (name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT)) {
            case "gz", "bgz", "bgzf", "tgz" -> GZIP;
            case "xz", "txz" -> XZ;
            case "bz2", "tbz2", "tbz" -> BZIP2;
            case "zst", "zstd", "tzst" -> ZSTD;
            default -> null;
        };
    }

    /** Returns the name without the suffixes of compressed formats. */
    public static String withoutSuffixes(String name) {
        while (name.contains(".") && named(name) != null) {
            name = name.substring(0, name.lastIndexOf('.'));
        }
        return name;
    }

    /**
     * Decides what to make of the bytes after a member, and returns whether another member starts there. Like the gzip and
     * bzip2 programs, we pass over other bytes. Zeros are padding; anything else is worth a warning.
     */
    static boolean hasNextMember(ByteSource source, int... magic) throws IOException {
        while (source.peek(0) == 0) {
            source.skipNBytes(1);
        }
        for (int i = 0; i < magic.length && source.peek(i) >= 0; i++) {
            if (source.peek(i) != magic[i]) {
                source.file().leaveUnread("other bytes follow the compressed data");
                return false;
            }
        }
        return source.peek(0) >= 0;
    }

    /** Returns the content of all members. */
    InputStream decompress(ByteSource source) {
        return new BlockStream() {
            private @Nullable InputStream decoder;

            @Override
            protected int readSome(byte[] target, int offset, int wanted) throws IOException {
                try {
                    if (decoder == null) {
                        decoder = decoder(source);
                    }
                    return decoder.read(target, offset, wanted);
                } catch (InputException e) {
                    throw e;
                } catch (IOException | IndexOutOfBoundsException | IllegalArgumentException e) {
                    String detail = e instanceof EOFException ? "it ends too early" : e.getMessage();
                    throw failure(source, "data is cut off or damaged (" + detail + ")");
                } catch (OutOfMemoryError _) {
                    throw failure(source, "data needs more memory; " + InputException.MORE_MEMORY);
                } catch (LinkageError e) {
                    throw failure(source, "library could not be loaded (" + e.getMessage() + ")");
                }
            }

            @Override
            public void close() throws IOException {
                (decoder != null ? decoder : source).close();
            }
        };
    }

    private InputException failure(ByteSource source, String problem) {
        return new InputException(source.name(), "the " + name().toLowerCase(Locale.ROOT) + " " + problem);
    }

    private InputStream decoder(ByteSource source) throws IOException {
        return switch (this) {
            case GZIP -> new GzipStream(source);
            case XZ -> Xz.decoder(source);
            case BZIP2 -> Bzip2.decoder(source);
            case ZSTD -> Zstd.decoder(source);
        };
    }

    private static final class Xz {
        static InputStream decoder(InputStream source) throws IOException {
            return new XZInputStream(source);
        }
    }

    private static final class Bzip2 extends BlockStream {
        private final ByteSource source;
        private @Nullable InputStream member;

        private Bzip2(ByteSource source) throws IOException {
            this.source = source;
            member = new BZip2CompressorInputStream(source);
        }

        static InputStream decoder(ByteSource source) throws IOException {
            return new Bzip2(source);
        }

        @Override
        protected int readSome(byte[] target, int offset, int wanted) throws IOException {
            while (member != null) {
                int count = member.read(target, offset, wanted);
                if (count >= 0) {
                    return count;
                }
                member = hasNextMember(source, 'B', 'Z', 'h') ? new BZip2CompressorInputStream(source) : null;
            }
            return -1;
        }

        @Override
        public void close() throws IOException {
            source.close();
        }
    }

    private static final class Zstd {
        /** That of {@code zstd --long=31}. By default the library refuses more than 27. */
        private static final int LARGEST_WINDOW_BITS = 31;

        /**
         * The library accepts the end of its input if any frame ended within its last read, even with a cut-off one
         * after it. So the last byte to arrive is always a read of its own.
         */
        static InputStream decoder(ByteSource source) throws IOException {
            InputStream lastByteApart = new BlockStream() {
                @Override
                protected int readSome(byte[] target, int offset, int wanted) throws IOException {
                    return source.peek(0) < 0
                            ? -1
                            : source.read(target, offset, Math.clamp(source.arrived() - 1L, 1, wanted));
                }

                @Override
                public void close() throws IOException {
                    source.close();
                }
            };
            return new ZstdInputStreamNoFinalizer(lastByteApart).setLongMax(LARGEST_WINDOW_BITS);
        }
    }
}
