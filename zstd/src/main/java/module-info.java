import org.jspecify.annotations.NullMarked;

/** The codec of packed stores. It has no API: a store finds it by itself. */
@NullMarked
module dev.algsig.zstd {
    requires dev.algsig;
    requires com.github.luben.zstd_jni;
    requires static org.jspecify;

    provides dev.algsig.codec.Codec with
            dev.algsig.zstd.ZstdCodec;
}
