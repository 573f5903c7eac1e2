import org.jspecify.annotations.NullMarked;

/**
 * Authenticated multi-pattern matching. Start the JVM with {@code --enable-native-access=com.sun.jna}, and read {@code
 * dev.algsig.proofs.SignedDictionary} first.
 */
@NullMarked
@SuppressWarnings("requires-automatic")
module dev.algsig.proofs {
    requires transitive dev.algsig;
    requires blst.java;
    requires com.sun.jna;
    requires static org.jspecify;

    exports dev.algsig.proofs;
}
