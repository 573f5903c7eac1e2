package dev.algsig.proofs;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.algsig.automaton.PatternLimits;
import dev.algsig.proofs.curve.Group;
import dev.algsig.proofs.curve.Point;
import dev.algsig.proofs.curve.Powers;

/** The entries of a dictionary: the summary, the powers of G1 and of G2, the outputs, and the nodes by their keys. */
final class DictionaryFile implements Catalog {
    record Summary(Setup setup, String label, int powers, int outputs, int states) {
        byte[] encode() {
            return new Encoder()
                    .bytes(setup.encode())
                    .sized(label.getBytes(UTF_8))
                    .int32(powers)
                    .int32(outputs)
                    .int32(states)
                    .toBytes();
        }

        static Summary decode(Decoder input) {
            return new Summary(
                    Setup.decode(input),
                    new String(input.sized(), UTF_8),
                    input.int32(1, SecretKey.MAX_POWERS, "the number of powers"),
                    input.int32(0, PatternLimits.PATTERNS, "the number of patterns"),
                    input.int32(1, Integer.MAX_VALUE, "the number of states"));
        }
    }

    private final EntryFile entries;
    private final Summary summary;
    private final Powers g1;
    private final Powers g2;
    private final long firstOutput;
    private final long firstNode;

    DictionaryFile(EntryFile entries) {
        this.entries = entries;
        summary = Summary.decode(entries.read(0));
        int points = summary.powers() + 1;
        g1 = new Powers(Group.G1, summary.powers(), i -> point(Group.G1, entries.read(1L + i)));
        g2 = new Powers(Group.G2, summary.powers(), i -> point(Group.G2, entries.read(1L + points + i)));
        firstOutput = 1 + 2L * points;
        firstNode = firstOutput + summary.outputs();
    }

    private static Point point(Group group, Decoder input) {
        return MalformedException.validPoint(Point.deserialize(group, input.bytes(group.uncompressedBytes())));
    }

    String label() {
        return summary.label();
    }

    @Override
    public Setup setup() {
        return summary.setup();
    }

    @Override
    public int powers() {
        return summary.powers();
    }

    @Override
    public Powers powersIn(Group group) {
        return group == Group.G1 ? g1 : g2;
    }

    static byte[] encode(Alphabet alphabet, SignedNode signed) {
        return new Encoder()
                .int32(signed.node().state())
                .bytes(signed.node().encode(alphabet))
                .bytes(signed.signature().serialize())
                .toBytes();
    }

    @Override
    public SignedNode node(int state, int symbol) {
        // Each state has at least one node. With bytes it has just one, and there is nothing to search.
        long first = firstNode + state;
        long last = entries.count() - summary.states() + state;
        while (first < last) {
            long middle = (first + last + 1) / 2;
            Node node = decodeNode(entries.read(middle));
            if (Node.key(node.state(), node.low()) <= Node.key(state, symbol)) {
                first = middle;
            } else {
                last = middle - 1;
            }
        }
        Decoder entry = entries.read(first);
        return new SignedNode(decodeNode(entry), point(Group.G1, entry));
    }

    private Node decodeNode(Decoder entry) {
        return Node.decode(setup().alphabet(), entry.int32(), entry);
    }

    static byte[] encode(Output output) {
        return new Encoder()
                .bytes(output.leaf().encode())
                .int32(output.shorter())
                .sized(output.pattern())
                .toBytes();
    }

    @Override
    public Output output(int output) {
        Decoder entry = entries.read(firstOutput + output - 1);
        return new Output(
                Leaf.decode(output, entry), entry.int32(Leaf.NONE, output - 1, "a suffix link"), entry.sized());
    }
}
