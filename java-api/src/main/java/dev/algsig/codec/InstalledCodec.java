package dev.algsig.codec;

import dev.algsig.io.Failures;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.ServiceLoader;

/** Finds the codec, the first time that a packed store needs it. */
public final class InstalledCodec {
    private static final Optional<Codec> CODEC =
            ServiceLoader.load(Codec.class, Codec.class.getClassLoader()).findFirst();

    private InstalledCodec() {}

    /** Returns the codec, or throws an error that names this store or file and the artifact to add. */
    public static Codec require(Path packed, Failures failures) throws IOException {
        if (CODEC.isEmpty()) {
            throw failures.of(
                    Failures.Kind.MISSING_MODULE,
                    packed,
                    "the packed layout needs a codec; add dev.algsig:algsig-zstd to the class path or module path");
        }
        return CODEC.get();
    }
}
