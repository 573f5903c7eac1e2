package dev.algsig.store;

import dev.algsig.io.Failures;
import java.nio.file.Path;

/** Lets the packages below this one throw a {@link StoreException}. */
enum StoreFailures implements Failures {
    INSTANCE;

    @Override
    public StoreException of(Kind kind, Path file, String problem) {
        return new StoreException(StoreException.Reason.valueOf(kind.name()), file, problem);
    }
}
