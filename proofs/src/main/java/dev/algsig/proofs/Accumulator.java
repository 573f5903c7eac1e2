package dev.algsig.proofs;

import dev.algsig.proofs.curve.Group;
import dev.algsig.proofs.curve.Line;
import dev.algsig.proofs.curve.PairingProduct;
import dev.algsig.proofs.curve.Point;
import dev.algsig.proofs.curve.Polynomial;
import dev.algsig.proofs.curve.Scalar;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A short commitment to a multiset of byte strings: the generator times the product of s + H(element), for the key's
 * secret s. It is kept in both groups, so that it can stand on either side of a pairing. Immutable and thread-safe.
 */
public final class Accumulator {
    static final int BYTES = Group.G1.compressedBytes() + Group.G2.compressedBytes();

    private final Point g1;
    private final Point g2;

    private Accumulator(Point g1, Point g2) {
        this.g1 = g1;
        this.g2 = g2;
    }

    /** Accumulates any number of elements, with two multiplications on the curve. */
    public static Accumulator of(SecretKey key, List<byte[]> elements) {
        return ofProduct(elements.stream().map(key::factor).reduce(Scalar.ONE, Scalar::times));
    }

    static Accumulator ofProduct(Scalar product) {
        return new Accumulator(Group.G1.generatorTimes(product), Group.G2.generatorTimes(product));
    }

    /** Accumulates up to {@link PublicKey#powers} elements without the secret. */
    public static Accumulator of(PublicKey key, List<byte[]> elements) {
        if (elements.size() > key.powers()) {
            throw new IllegalArgumentException(
                    "there are " + elements.size() + " elements; the limit of this public key is " + key.powers());
        }
        Polynomial product =
                Polynomial.productOf(elements.stream().map(Accumulator::term).toList());
        return new Accumulator(
                key.powersIn(Group.G1).evaluate(product), key.powersIn(Group.G2).evaluate(product));
    }

    /** Returns the witness that one multiset lies within another, which is the accumulator of their difference. */
    public static Accumulator witness(PublicKey key, List<byte[]> elements, List<byte[]> subset) {
        Map<byte[], Integer> rest = new TreeMap<>(Arrays::compareUnsigned);
        elements.forEach(element -> rest.merge(element, 1, Integer::sum));
        for (byte[] element : subset) {
            if (rest.merge(element, -1, Integer::sum) < 0) {
                throw new IllegalArgumentException("the subset has an element more often than the whole does");
            }
        }
        List<byte[]> difference = new ArrayList<>();
        rest.forEach((element, count) -> difference.addAll(Collections.nCopies(count, element)));
        return of(key, difference);
    }

    /** Reads untrusted bytes. Refuses any that {@link #toBytes} could not have written. */
    public static Accumulator fromBytes(byte[] bytes) {
        if (bytes.length == BYTES) {
            Optional<Point> g1 = Point.decompress(Group.G1, half(bytes, Group.G1));
            Optional<Point> g2 = Point.decompress(Group.G2, half(bytes, Group.G2));
            if (g1.isPresent()
                    && g2.isPresent()
                    && PairingProduct.areEqual(g1.get(), Group.G2.generator(), Group.G1.generator(), g2.get())) {
                return new Accumulator(g1.get(), g2.get());
            }
        }
        throw new IllegalArgumentException("the bytes are not an accumulator");
    }

    /** Returns one group's point out of {@link #toBytes}. */
    static byte[] half(byte[] bytes, Group group) {
        int from = group == Group.G1 ? 0 : Group.G1.compressedBytes();
        return Arrays.copyOfRange(bytes, from, from + group.compressedBytes());
    }

    static Scalar hash(byte[] element) {
        return Scalar.hash("ALGSIG-V01-ELEMENT", element);
    }

    /** Returns the a of an element's factor x + a. */
    static BigInteger term(byte[] element) {
        return hash(element).toBigInteger();
    }

    /** Returns the accumulator with one more copy of an element. */
    public Accumulator add(SecretKey key, byte[] element) {
        return times(key.factor(element));
    }

    /**
     * Returns the accumulator with one copy fewer of an element, which the caller must know to be there. Otherwise the result accumulates nothing,
     * and whoever sees it can show that this accumulator holds the element.
     */
    public Accumulator delete(SecretKey key, byte[] element) {
        return times(key.factor(element).inverse());
    }

    /**
     * Is {@link #add} for many elements, each added to this accumulator A alone. The result is H(element)·A + s·A, in
     * which only public values meet the tables.
     */
    Function<byte[], Accumulator> adder(SecretKey key) {
        Line inG1 = new Line(g1, key.timesTrapdoor(g1));
        Line inG2 = new Line(g2, key.timesTrapdoor(g2));
        return element -> {
            BigInteger term = term(element);
            return new Accumulator(inG1.at(term), inG2.at(term));
        };
    }

    private Accumulator times(Scalar factor) {
        return new Accumulator(g1.times(factor), g2.times(factor));
    }

    /** Tells whether a {@link #witness} shows that this accumulator holds all of a multiset. */
    public boolean contains(PublicKey key, List<byte[]> subset, Accumulator witness) {
        return isUnionOf(of(key, subset), witness);
    }

    /** Tells whether this accumulator holds exactly the elements of two others, with their counts added. */
    public boolean isUnionOf(Accumulator left, Accumulator right) {
        return PairingProduct.areEqual(left.g1, right.g2, g1, Group.G2.generator());
    }

    /** Returns 144 bytes: the compressed points of G1 and G2. */
    public byte[] toBytes() {
        return new Encoder().bytes(g1.compress()).bytes(g2.compress()).toBytes();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Accumulator accumulator && g1.equals(accumulator.g1);
    }

    @Override
    public int hashCode() {
        return g1.hashCode();
    }
}
