package dev.algsig.vector;

import dev.algsig.backend.Backend;
import dev.algsig.testing.MatcherContract;
import org.junit.jupiter.api.condition.DisabledIf;

@DisabledIf("dev.algsig.vector.Width#isRepeated")
class VectorMatcherTest extends MatcherContract {
    @Override
    protected Backend backend() {
        return Backend.VECTOR;
    }
}
