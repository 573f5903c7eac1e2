package dev.algsig.proofs;

import static java.util.Objects.requireNonNull;

import dev.algsig.proofs.curve.Bls;
import dev.algsig.proofs.curve.Group;
import dev.algsig.proofs.curve.Point;
import dev.algsig.proofs.curve.Polynomial;
import dev.algsig.proofs.curve.Workers;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The server's work on one text. */
final class Prover implements Walk.Source {
    /** The polynomials of so many trees are held at a time. */
    private static final int BATCH = 32;

    private record Found(Output output, BigInteger term) {}

    private record Branch(Polynomial polynomial, Group group) {}

    private final Catalog catalog;
    private final Workers workers;
    private final List<byte[]> pieces = new ArrayList<>();
    private final List<Point> signatures = new ArrayList<>();
    private final Map<Integer, Found> found = new HashMap<>();
    private final Map<Integer, Integer> indexOfOutput = new HashMap<>();

    private Prover(Catalog catalog, Workers workers) {
        this.catalog = catalog;
        this.workers = workers;
    }

    static Proof prove(Catalog catalog, byte[] text, Workers workers) {
        Proof.checkLimit(text);
        int[] symbols = catalog.setup()
                .alphabet()
                .symbols(text)
                .orElseThrow(
                        () -> new IllegalArgumentException("the text is not UTF-8, which a Unicode dictionary needs"));
        Prover prover = new Prover(catalog, workers);
        List<Walk.Hit> hits = new Walk(symbols, prover).hits();
        List<byte[]> patterns = prover.listPatterns(hits);
        List<Proof.Part> parts = new ArrayList<>();
        for (List<Tree> trees : Workers.slices(Tree.forest(hits, catalog.powers()), BATCH)) {
            parts.addAll(prover.parts(trees));
        }
        return new Proof(catalog.setup(), Proof.digestOf(text), prover.pieces, patterns, parts);
    }

    @Override
    public Node node(int state, int symbol) {
        SignedNode signed = catalog.node(state, symbol);
        pieces.add(signed.node().encode(catalog.setup().alphabet()));
        signatures.add(signed.signature());
        return signed.node();
    }

    @Override
    public Leaf leaf(int output) {
        Leaf leaf = catalog.output(output).leaf();
        pieces.add(leaf.encode());
        return leaf;
    }

    @Override
    public void endBatch(List<Walk.Statement> batch) {
        pieces.add(Bls.aggregate(signatures).compress());
        signatures.clear();
    }

    private List<byte[]> listPatterns(List<Walk.Hit> hits) {
        SortedMap<byte[], Integer> sorted = new TreeMap<>(Arrays::compareUnsigned);
        for (Walk.Hit hit : hits) {
            for (int number = hit.leaf().output(); number != Leaf.NONE && !found.containsKey(number); ) {
                Output output = catalog.output(number);
                found.put(number, new Found(output, Accumulator.term(output.pattern())));
                sorted.put(output.pattern(), number);
                number = output.shorter();
            }
        }
        sorted.values().forEach(number -> indexOfOutput.put(number, indexOfOutput.size()));
        return new ArrayList<>(sorted.keySet());
    }

    private Stream<Found> patternsOf(Leaf leaf) {
        return Stream.iterate(
                found.get(leaf.output()),
                Objects::nonNull,
                longer -> found.get(longer.output().shorter()));
    }

    private List<Proof.Part> parts(List<Tree> trees) {
        List<Branch> branches = workers.map(trees, this::branches).stream()
                .flatMap(List::stream)
                .toList();
        List<byte[]> points = workers.map(
                branches,
                branch -> catalog.powersIn(branch.group())
                        .evaluateWithTable(branch.polynomial())
                        .compress());
        List<Proof.Part> parts = new ArrayList<>();
        int from = 0;
        for (Tree tree : trees) {
            SortedMap<Integer, Integer> copies = new TreeMap<>();
            tree.leaves().stream()
                    .flatMap(this::patternsOf)
                    .forEach(pattern -> copies.merge(
                            requireNonNull(
                                    indexOfOutput.get(pattern.output().leaf().output())),
                            1,
                            Integer::sum));
            int to = from + tree.leaves().size() - 1;
            parts.add(new Proof.Part(copies, new ArrayList<>(points.subList(from, to))));
            from = to;
        }
        return parts;
    }

    private List<Branch> branches(Tree tree) {
        List<Branch> branches = new ArrayList<>();
        if (tree.leaves().size() > 1) {
            tree.fold(new Tree.Fold<Polynomial>() {
                @Override
                public Polynomial leaf(Leaf leaf, Group group) {
                    return Polynomial.productOf(
                            patternsOf(leaf).map(Found::term).toList());
                }

                @Override
                public Polynomial branch(Polynomial left, Polynomial right, Group group) {
                    branches.add(new Branch(left.times(right), group));
                    return branches.getLast().polynomial();
                }
            });
        }
        return branches;
    }
}
