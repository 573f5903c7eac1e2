package dev.algsig.ingest;

import dev.algsig.testing.ApiContract;
import java.util.Set;

class IngestApiTest extends ApiContract {
    @Override
    protected Set<String> borrowedPackages() {
        return Set.of("dev.algsig.backend", "dev.algsig.match", "dev.algsig.store");
    }
}
