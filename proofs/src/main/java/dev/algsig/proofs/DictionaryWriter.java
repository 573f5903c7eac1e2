package dev.algsig.proofs;

import dev.algsig.automaton.Automaton;
import dev.algsig.proofs.curve.Group;
import dev.algsig.proofs.curve.Point;
import dev.algsig.proofs.curve.Workers;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The owner's set-up: signs each node of the automaton, with its leaf. */
final class DictionaryWriter {
    /** So many nodes are signed together, and then written. */
    private static final int BATCH = 8192;

    private final SecretKey key;
    private final String label;
    private final Setup setup;
    private final byte[] context;
    private final List<byte[]> patterns;
    private final Automaton automaton;
    private final Workers workers;

    /** The distinct patterns by state, so that each comes after its suffixes. Their outputs count from 1. */
    private final int[] ordered;

    private final int[] outputOfPattern;

    DictionaryWriter(SecretKey key, String label, Alphabet alphabet, List<byte[]> patterns, Workers workers) {
        this.key = key;
        this.label = label;
        this.patterns = List.copyOf(patterns);
        this.workers = workers;
        setup = Setup.random(alphabet);
        context = setup.context(key.publicKey(), Setup.encodeLabel(label));
        automaton = switch (alphabet) {
            case BYTES -> Automaton.ofBytes(this.patterns);
            case UNICODE ->
                Automaton.ofCodePoints(IntStream.range(0, patterns.size())
                        .mapToObj(this::decode)
                        .toList());
        };
        ordered = IntStream.range(0, automaton.states())
                .map(automaton::pattern)
                .filter(pattern -> pattern != Automaton.NONE)
                .toArray();
        outputOfPattern = new int[patterns.size()];
        for (int i = 0; i < ordered.length; i++) {
            outputOfPattern[ordered[i]] = i + 1;
        }
    }

    private String decode(int pattern) {
        return Utf8.decode(patterns.get(pattern))
                .orElseThrow(() -> new IllegalArgumentException(
                        "pattern " + (pattern + 1) + " is not UTF-8; use the alphabet of bytes"));
    }

    private int outputOf(int pattern) {
        return pattern == Automaton.NONE ? Leaf.NONE : outputOfPattern[pattern];
    }

    void write(OutputStream output) throws IOException {
        List<byte[]> distinct = IntStream.of(ordered).mapToObj(patterns::get).toList();
        int[] shorter = IntStream.of(ordered)
                .map(automaton::shorterPattern)
                .map(this::outputOf)
                .toArray();
        List<Leaf> leaves = LeafBuilder.build(key, distinct, shorter, workers);
        PublicKey publicKey = key.publicKey();
        EntryFile.Writer entries = new EntryFile.Writer(Format.DICTIONARY, output);
        entries.add(new DictionaryFile.Summary(setup, label, publicKey.powers(), ordered.length, automaton.states())
                .encode());
        for (Group group : List.of(Group.G1, Group.G2)) {
            for (Point power : workers.map(publicKey.powers() + 1, publicKey.powersIn(group)::get)) {
                entries.add(power.serialize());
            }
        }
        for (int i = 0; i < ordered.length; i++) {
            entries.add(DictionaryFile.encode(new Output(leaves.get(i), shorter[i], distinct.get(i))));
        }
        List<Node> batch = new ArrayList<>();
        for (int state = 0; state < automaton.states(); state++) {
            batch.addAll(nodesOf(state));
            if (batch.size() >= BATCH || state == automaton.states() - 1) {
                for (byte[] entry : workers.map(batch, node -> sign(node, leaves))) {
                    entries.add(entry);
                }
                batch.clear();
            }
        }
        entries.finish();
    }

    private List<Node> nodesOf(int state) {
        int failure = automaton.failure(state);
        int output = outputOf(automaton.longestPattern(state));
        int[] symbols = IntStream.range(0, automaton.edges(state))
                .map(edge -> automaton.edgeSymbol(state, edge))
                .toArray();
        if (setup.alphabet() == Alphabet.BYTES) {
            // The automaton numbers states by depth and then by string, so a state's children are consecutive.
            int target = symbols.length == 0 ? 0 : automaton.edgeTarget(state, 0);
            return List.of(Node.ofEdges(state, failure, output, target, symbols));
        }
        List<Node> pairs = new ArrayList<>();
        for (int edge = -1; edge < symbols.length; edge++) {
            int target = edge < 0 ? 0 : automaton.edgeTarget(state, edge);
            int low = edge < 0 ? Node.BEFORE_ALL : symbols[edge];
            int high = edge + 1 < symbols.length ? symbols[edge + 1] : Alphabet.UNICODE.size();
            pairs.add(Node.ofPair(state, failure, output, target, low, high));
        }
        return pairs;
    }

    private byte[] sign(Node node, List<Leaf> leaves) {
        Leaf leaf = node.output() == Leaf.NONE ? null : leaves.get(node.output() - 1);
        Point signature = key.sign(node.message(context, setup.alphabet(), leaf));
        return DictionaryFile.encode(setup.alphabet(), new SignedNode(node, signature));
    }
}
