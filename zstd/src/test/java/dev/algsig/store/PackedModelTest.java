package dev.algsig.store;

/** The model test on packed stores, and on conversions between the layouts. */
class PackedModelTest extends StoreModelTest {
    @Override
    StoreSettings.Builder settings(int choice) {
        return choice >= 50
                ? super.settings(choice)
                : StoreSettings.builder()
                        .layout(Layout.PACKED)
                        .index(choice % 5 == 0 ? IndexKind.NONE : IndexKind.BLOCKS);
    }
}
