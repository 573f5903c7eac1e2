package dev.algsig.index;

import java.util.List;

/** Finds the n-grams of patterns that an index is sure to hold. One thread uses it, for any number of patterns. */
final class GramPicker {
    private final Index index;
    private int[] hashes = {};
    private int[] picks = {};

    GramPicker(Index index) {
        this.index = index;
    }

    /** Adds the least n-grams of some of a folded pattern's windows. It reads no part of the file. */
    void pick(byte[] folded, int firstWindow, int windows, List<Gram> grams) {
        int count = windows + index.sampling().window() - 1;
        if (hashes.length < count) {
            hashes = new int[count];
            picks = new int[count];
        }
        index.hasher().hash(folded, firstWindow, count, hashes);
        int picked = index.minimizers().pickFew(hashes, count, picks);
        for (int i = 0; i < picked; i++) {
            grams.add(new Gram(firstWindow + picks[i], index.layout().bucket(hashes[picks[i]])));
        }
    }
}
