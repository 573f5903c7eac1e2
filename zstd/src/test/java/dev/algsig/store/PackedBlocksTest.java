package dev.algsig.store;

class PackedBlocksTest extends BlocksTest {
    @Override
    StoreSettings.Builder settings() {
        return StoreSettings.builder().layout(Layout.PACKED);
    }
}
