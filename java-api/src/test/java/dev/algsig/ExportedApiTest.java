package dev.algsig;

import dev.algsig.match.Match;
import dev.algsig.testing.ApiContract;
import java.util.Set;

class ExportedApiTest extends ApiContract {
    @Override
    protected Set<Class<?>> completeRecords() {
        return Set.of(Match.class);
    }
}
