import org.jspecify.annotations.NullMarked;

/**
 * Reads files as records, to store them or to search them. Start at {@link dev.algsig.ingest.Input}. Files packed with zstd need
 * {@code --enable-native-access=com.github.luben.zstd_jni}.
 */
@NullMarked
module dev.algsig.ingest {
    requires transitive dev.algsig;
    requires com.fasterxml.jackson.core;
    requires com.github.luben.zstd_jni;
    requires de.siegmar.fastcsv;
    requires org.apache.commons.compress;
    requires org.tukaani.xz;
    requires static org.jspecify;

    exports dev.algsig.ingest;
}
