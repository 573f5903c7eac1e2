package dev.algsig.store;

import java.util.List;

/** Every later release must open these stores. Never write them again. */
class PackedFormatTwoTest extends FormatTwoTest {
    @Override
    List<String> samples() {
        return List.of("packed-8", "packed-16");
    }

    @Override
    String attachedSample() {
        return "packed-attached-8";
    }
}
