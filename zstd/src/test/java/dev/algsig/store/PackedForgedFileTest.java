package dev.algsig.store;

class PackedForgedFileTest extends ForgedFileTest {
    @Override
    StoreSettings.Builder settings() {
        return StoreSettings.builder().layout(Layout.PACKED);
    }
}
