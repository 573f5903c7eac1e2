package dev.algsig.proofs;

import dev.algsig.testing.ApiContract;
import java.util.Set;

class ProofsApiTest extends ApiContract {
    @Override
    protected Set<String> borrowedPackages() {
        return Set.of("dev.algsig.backend");
    }
}
