package dev.algsig.store;

import dev.algsig.testing.StoreQueryContract;
import java.util.SplittableRandom;

class PackedQueryTest extends StoreQueryContract {
    @Override
    protected StoreSettings.Builder settings(SplittableRandom random) {
        return StoreSettings.builder().layout(Layout.PACKED);
    }
}
