package dev.algsig.proofs;

import dev.algsig.proofs.curve.Scalar;
import dev.algsig.proofs.curve.Workers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Accumulates each pattern with the patterns that are its suffixes. */
final class LeafBuilder {
    /** From so many patterns with the same longest suffix, a table of its accumulator repays its cost. */
    static final int TABLE_FROM = 100;

    /** A larger family is shared among threads. */
    private static final int TASK_PATTERNS = 4096;

    /** A pattern and its suffixes. The product of their factors is as secret as the key. */
    private record Chain(int size, int bytes, Scalar product) {}

    private final SecretKey key;
    private final List<byte[]> patterns;
    private final int[] shorter;

    /** By output, with the empty chain for {@link Leaf#NONE}. */
    private final List<Chain> chains = new ArrayList<>(List.of(new Chain(0, 0, Scalar.ONE)));

    private LeafBuilder(SecretKey key, List<byte[]> patterns, int[] shorter) {
        this.key = key;
        this.patterns = patterns;
        this.shorter = shorter;
    }

    /** Takes the patterns in the order of their outputs, and for each the output of its longest suffix, which is lower. */
    static List<Leaf> build(SecretKey key, List<byte[]> patterns, int[] shorter, Workers workers) {
        LeafBuilder builder = new LeafBuilder(key, patterns, shorter);
        builder.link(workers.map(patterns, key::factor));
        List<List<Integer>> tasks =
                IntStream.range(0, patterns.size())
                        .boxed()
                        .collect(Collectors.groupingBy(i -> shorter[i]))
                        .values()
                        .stream()
                        .flatMap(family -> Workers.slices(family, TASK_PATTERNS).stream())
                        .toList();
        return workers.map(tasks, builder::leaves).stream()
                .flatMap(List::stream)
                .sorted(Comparator.comparingInt(Leaf::output))
                .toList();
    }

    private void link(List<Scalar> factors) {
        for (int i = 0; i < shorter.length; i++) {
            Chain rest = chains.get(shorter[i]);
            chains.add(new Chain(
                    rest.size() + 1,
                    rest.bytes() + patterns.get(i).length,
                    rest.product().times(factors.get(i))));
        }
        int longest = chains.stream().mapToInt(Chain::size).max().orElseThrow();
        if (longest > key.publicKey().powers()) {
            throw new IllegalArgumentException(longest + " patterns can end at one position, but the key has only "
                    + key.publicKey().powers() + " powers; make a key with more");
        }
    }

    private List<Leaf> leaves(List<Integer> family) {
        if (family.size() < TABLE_FROM) {
            return family.stream()
                    .map(i -> leaf(i, Accumulator.ofProduct(chains.get(i + 1).product())))
                    .toList();
        }
        Function<byte[], Accumulator> adder = Accumulator.ofProduct(
                        chains.get(shorter[family.getFirst()]).product())
                .adder(key);
        return family.stream().map(i -> leaf(i, adder.apply(patterns.get(i)))).toList();
    }

    private Leaf leaf(int pattern, Accumulator accumulator) {
        Chain chain = chains.get(pattern + 1);
        return new Leaf(pattern + 1, chain.size(), chain.bytes(), accumulator.toBytes());
    }
}
