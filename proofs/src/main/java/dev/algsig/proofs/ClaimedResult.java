package dev.algsig.proofs;

import dev.algsig.automaton.PatternLimits;
import dev.algsig.proofs.curve.Combination;
import dev.algsig.proofs.curve.Group;
import dev.algsig.proofs.curve.PairingProduct;
import dev.algsig.proofs.curve.Point;
import dev.algsig.proofs.curve.Polynomial;
import dev.algsig.proofs.curve.Scalar;
import dev.algsig.proofs.curve.Workers;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The second half of a proof: the patterns that the server claims, and the trees that tie them to the signed leaves. */
final class ClaimedResult {
    @SuppressWarnings("ArrayRecordComponent")
    private record Vertex(Group group, byte[] compressed) {}

    /** The indexes of three vertices. */
    private record Union(int left, int right, int parent) {}

    /** A root's index, and its patterns: pairs of an index and a number of copies. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Claim(int root, int[] copies) {}

    /** The polynomials of so many trees are held at a time. */
    private static final int BATCH = 64;

    private final List<byte[]> patterns = new ArrayList<>();
    private final long[] counts;
    private final List<Vertex> vertices = new ArrayList<>();
    private final List<Union> unions = new ArrayList<>();
    private final List<Claim> claims = new ArrayList<>();

    /** Reads the claim for trees of authentic leaves, and checks all that needs no curve. */
    ClaimedResult(List<Tree> trees, int textBytes, Decoder proof) {
        readPatterns(trees, textBytes, proof);
        counts = new long[patterns.size()];
        for (Tree tree : trees) {
            int[] copies = readCopies(tree, proof);
            claims.add(new Claim(readBranches(tree, proof), copies));
        }
        MalformedException.require(
                LongStream.of(counts).allMatch(count -> count > 0), "it lists a pattern that no tree holds");
    }

    private void readPatterns(List<Tree> trees, int textBytes, Decoder proof) {
        long most = trees.stream().mapToLong(Tree::size).sum();
        long room = Math.min(
                PatternLimits.TOTAL_BYTES,
                trees.stream()
                        .flatMap(tree -> tree.leaves().stream())
                        .mapToLong(Leaf::bytes)
                        .sum());
        for (int left = proof.int32(0, Math.min(most, PatternLimits.PATTERNS), "the number of patterns");
                left > 0;
                left--) {
            byte[] pattern = proof.bytes(proof.int32(1, Math.min(room, textBytes), "a pattern's length"));
            MalformedException.require(
                    patterns.isEmpty() || Arrays.compareUnsigned(patterns.getLast(), pattern) < 0,
                    "its patterns are out of order");
            patterns.add(pattern);
            room -= pattern.length;
        }
    }

    private int[] readCopies(Tree tree, Decoder proof) {
        IntStream.Builder pairs = IntStream.builder();
        int index = -1;
        for (int missing = tree.size(); missing > 0; ) {
            index = proof.int32(index + 1, patterns.size() - 1, "a pattern's index");
            int copies = proof.int32(1, missing, "a pattern's count");
            pairs.add(index).add(copies);
            counts[index] += (long) copies * tree.repeats();
            missing -= copies;
        }
        return pairs.build().toArray();
    }

    /** Returns the index of the root. */
    private int readBranches(Tree tree, Decoder proof) {
        return tree.fold(new Tree.Fold<Integer>() {
            @Override
            public Integer leaf(Leaf leaf, Group group) {
                vertices.add(new Vertex(group, Accumulator.half(leaf.accumulator(), group)));
                return vertices.size() - 1;
            }

            @Override
            public Integer branch(Integer left, Integer right, Group group) {
                vertices.add(new Vertex(group, proof.bytes(group.compressedBytes())));
                unions.add(new Union(left, right, vertices.size() - 1));
                return vertices.size() - 1;
            }
        });
    }

    /** Returns the result if it holds. Every weight is drawn here, after the server has had its last word. */
    List<PatternCount> verify(PublicKey key, Workers workers) {
        List<Point> points = workers.map(
                vertices,
                vertex -> MalformedException.validPoint(Point.decompress(vertex.group(), vertex.compressed())));
        MalformedException.require(rootsHold(points, key, workers), "its result is not what its trees hold");
        MalformedException.require(unionsHold(points, workers), "a branch of a tree is not the union of its children");
        return IntStream.range(0, counts.length)
                .mapToObj(i -> new PatternCount(patterns.get(i), counts[i]))
                .toList();
    }

    /** Checks Σ w·root = g·(Σ w·p)(s), where p is the product of x + H(pattern) over a tree's claim. */
    private boolean rootsHold(List<Point> points, PublicKey key, Workers workers) {
        List<BigInteger> terms = workers.map(patterns, Accumulator::term);
        Combination roots = new Combination(Group.G1);
        Polynomial claimed = Polynomial.ZERO;
        for (List<Claim> batch : Workers.slices(claims, BATCH)) {
            List<Polynomial> products = workers.map(batch, claim -> product(claim, terms));
            for (int i = 0; i < batch.size(); i++) {
                BigInteger weight = Scalar.randomWeight();
                roots.add(weight, points.get(batch.get(i).root()));
                claimed = claimed.plus(weight, products.get(i));
            }
        }
        return roots.sum().equals(key.powersIn(Group.G1).evaluate(claimed, workers));
    }

    private static Polynomial product(Claim claim, List<BigInteger> terms) {
        List<BigInteger> factors = new ArrayList<>();
        for (int i = 0; i < claim.copies().length; i += 2) {
            factors.addAll(Collections.nCopies(claim.copies()[i + 1], terms.get(claim.copies()[i])));
        }
        return Polynomial.productOf(factors);
    }

    /** Checks Π e(w·left, right) = e(Σ w·parent in G1, g2) · e(g1, Σ w·parent in G2). */
    private boolean unionsHold(List<Point> points, Workers workers) {
        List<BigInteger> weights =
                Stream.generate(Scalar::randomWeight).limit(unions.size()).toList();
        List<Point> lefts =
                workers.map(unions.size(), i -> points.get(unions.get(i).left()).times(weights.get(i)));
        PairingProduct product = new PairingProduct();
        Combination inG1 = new Combination(Group.G1);
        Combination inG2 = new Combination(Group.G2);
        for (int i = 0; i < unions.size(); i++) {
            Point parent = points.get(unions.get(i).parent());
            product.add(lefts.get(i), points.get(unions.get(i).right()));
            (parent.group() == Group.G1 ? inG1 : inG2).add(weights.get(i), parent);
        }
        List<Point> parents = workers.map(List.of(inG1, inG2), Combination::sum);
        return product.add(parents.get(0).negate(), Group.G2.generator())
                .add(Group.G1.generator().negate(), parents.get(1))
                .isOne(workers);
    }
}
