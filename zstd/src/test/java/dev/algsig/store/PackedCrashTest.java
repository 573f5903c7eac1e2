package dev.algsig.store;

class PackedCrashTest extends CrashTest {
    @Override
    StoreSettings.Builder settings() {
        return StoreSettings.builder().layout(Layout.PACKED);
    }
}
