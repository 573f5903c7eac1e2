package dev.algsig.store;

import dev.algsig.testing.ApproximateContract;
import java.util.SplittableRandom;

class PackedApproximateTest extends ApproximateContract {
    @Override
    protected StoreSettings.Builder settings(SplittableRandom random) {
        return StoreSettings.builder().layout(Layout.PACKED);
    }
}
