package dev.algsig.bench.proof;

import dev.algsig.proofs.curve.Group;
import dev.algsig.proofs.curve.PairingProduct;
import dev.algsig.proofs.curve.Scalar;
import dev.algsig.proofs.curve.Workers;
import java.io.IOException;

/** The unit of both targets: blst's Miller loop and final exponentiation, on one thread. */
final class Pairings implements Stopwatch.Work {
    /** The pairings in one run. */
    static final int COUNT = 20;

    private final PairingProduct pair = new PairingProduct()
            .add(Group.G1.generatorTimes(Scalar.random()), Group.G2.generatorTimes(Scalar.random()));

    @Override
    public void run() {
        for (int i = 0; i < COUNT; i++) {
            if (pair.isOne(new Workers(1))) {
                throw new IllegalStateException("the pairing is degenerate");
            }
        }
    }

    double millisEach() throws IOException {
        return Stopwatch.medians(30, this)[0] / COUNT;
    }
}
