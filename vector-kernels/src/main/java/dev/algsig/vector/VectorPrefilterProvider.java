package dev.algsig.vector;

import dev.algsig.kernel.Prefilter;
import dev.algsig.kernel.PrefilterProvider;

/** Offers the vector prefilter. It loads without the Vector API. */
public final class VectorPrefilterProvider implements PrefilterProvider {
    public VectorPrefilterProvider() {}

    @Override
    public String name() {
        return "vector";
    }

    @Override
    public Prefilter start() {
        return NibblePrefilter.INSTANCE;
    }
}
