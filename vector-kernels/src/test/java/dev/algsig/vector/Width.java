package dev.algsig.vector;

/** How the width under test relates to the CPU's. */
final class Width {
    static final int OWN = Math.clamp(Integer.highestOneBit(Lanes.HARDWARE_BITS), 128, 512);
    static final int TESTED = Integer.getInteger("algsig.vector.bits", OWN);

    private Width() {}

    /** Tells whether the build has asked for the CPU's own width, at which the whole suite has already run. */
    static boolean isRepeated() {
        return System.getProperty("algsig.vector.bits") != null && TESTED == OWN;
    }

    /** Tells whether the CPU lacks the width, so that the Vector API works lane by lane, and very slowly. */
    static boolean isEmulated() {
        return TESTED > OWN;
    }
}
