package dev.algsig.proofs;

import static java.util.Objects.requireNonNull;

import dev.algsig.automaton.Automaton;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A run of the automaton over a text, which asks for each node and leaf once, when it first needs it. The server feeds
 * it from the dictionary and the client from the proof, so the text alone decides what a proof holds and in what order.
 */
final class Walk {
    /** So many nodes share one aggregate signature, so a client never holds more that it has not authenticated. */
    static final int BATCH = 4096;

    interface Source {
        /** Returns the node of a state that covers a symbol. */
        Node node(int state, int symbol);

        Leaf leaf(int output);

        /** Follows every {@link #BATCH} nodes, and the last. A batch is never empty. */
        void endBatch(List<Statement> batch);
    }

    /** What one signature covers: a node, and the leaf of its output if it has one. */
    record Statement(Node node, @Nullable Leaf leaf) {}

    /** A leaf, and the number of positions of the text at which its patterns, and no others, end. */
    record Hit(Leaf leaf, int count) {}

    private final Source source;
    private final NavigableMap<Long, Node> nodesByKey = new TreeMap<>();
    private final Map<Integer, Leaf> leaves = new HashMap<>();
    private final Map<Integer, Integer> counts = new HashMap<>();
    private List<Statement> batch = new ArrayList<>();

    Walk(int[] text, Source source) {
        this.source = source;
        int state = Automaton.ROOT;
        int failures = 0;
        for (int i = 0; i < text.length; i++) {
            int symbol = text[i];
            Node node = enter(state, symbol);
            while (node.child(symbol) == Automaton.NONE && node.state() != Automaton.ROOT) {
                // A failure link undoes at least one symbol. Links that are not yet authenticated must not do more.
                MalformedException.require(++failures <= i, "it follows more failure links than the text allows");
                node = node(node.failure(), symbol);
            }
            state = node.child(symbol) == Automaton.NONE ? Automaton.ROOT : node.child(symbol);
        }
        // No symbol follows the last state, but its output counts too.
        enter(state, 0);
        source.endBatch(batch);
    }

    private Node enter(int state, int nextSymbol) {
        Node node = node(state, nextSymbol);
        if (node.output() != Leaf.NONE) {
            counts.merge(node.output(), 1, Integer::sum);
        }
        return node;
    }

    private Node node(int state, int symbol) {
        Map.Entry<Long, Node> known = nodesByKey.floorEntry(Node.key(state, symbol));
        if (known != null && known.getValue().covers(state, symbol)) {
            return known.getValue();
        }
        if (batch.size() == BATCH) {
            source.endBatch(batch);
            batch = new ArrayList<>();
        }
        Node node = source.node(state, symbol);
        MalformedException.require(node.covers(state, symbol), "a pair of edges does not enclose the text's symbol");
        nodesByKey.put(Node.key(state, node.low()), node);
        Leaf leaf = node.output() == Leaf.NONE ? null : leaves.computeIfAbsent(node.output(), source::leaf);
        batch.add(new Statement(node, leaf));
        return node;
    }

    /** Returns the hits by count, then by output. */
    List<Hit> hits() {
        return counts.entrySet().stream()
                .map(entry -> new Hit(requireNonNull(leaves.get(entry.getKey())), entry.getValue()))
                .sorted(Comparator.comparingInt(Hit::count)
                        .thenComparingInt(hit -> hit.leaf().output()))
                .toList();
    }
}
