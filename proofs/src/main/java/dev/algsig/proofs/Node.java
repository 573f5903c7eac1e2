package dev.algsig.proofs;

import dev.algsig.automaton.Automaton;
import dev.algsig.automaton.PatternLimits;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What one signature says of a state: its failure link, its output, and all its edges for the symbols from {@code low}
 * to just below {@code high}. For bytes that is every edge. For Unicode it is the edge {@code low}, and that there is no
 * other before the edge {@code high}.
 *
 * @param target where the first edge leads; each further edge leads to the next state
 */
@SuppressWarnings("ArrayRecordComponent")
record Node(int state, int failure, int output, int target, int low, int high, int[] symbols) {
    /** The {@code low} of a node that starts before the first edge. */
    static final int BEFORE_ALL = -1;

    static Node ofEdges(int state, int failure, int output, int target, int[] symbols) {
        return new Node(state, failure, output, target, BEFORE_ALL, Alphabet.BYTES.size(), symbols);
    }

    static Node ofPair(int state, int failure, int output, int target, int low, int high) {
        return new Node(state, failure, output, target, low, high, low == BEFORE_ALL ? new int[0] : new int[] {low});
    }

    /** Every byte read goes into a field that {@link #encode} writes back, so the signature covers each one. */
    static Node decode(Alphabet alphabet, int state, Decoder input) {
        int failure = input.int32(Automaton.ROOT, Math.max(Automaton.ROOT, state - 1), "a failure link");
        int output = input.int32(Leaf.NONE, PatternLimits.PATTERNS, "an output");
        int target = input.int32(0, PatternLimits.TOTAL_BYTES, "an edge's target");
        if (alphabet == Alphabet.UNICODE) {
            int low = input.int32(BEFORE_ALL, alphabet.size() - 1, "an edge's symbol");
            return ofPair(
                    state, failure, output, target, low, input.int32(low + 1, alphabet.size(), "an edge's symbol"));
        }
        int edges = input.int16();
        MalformedException.require(edges <= alphabet.size(), "a state has too many edges");
        return ofEdges(
                state,
                failure,
                output,
                target,
                alphabet.symbols(input.bytes(edges)).orElseThrow());
    }

    byte[] encode(Alphabet alphabet) {
        Encoder encoded = new Encoder().int32(failure).int32(output).int32(target);
        if (alphabet == Alphabet.UNICODE) {
            return encoded.int32(low).int32(high).toBytes();
        }
        encoded.int16(symbols.length);
        for (int symbol : symbols) {
            encoded.int8(symbol);
        }
        return encoded.toBytes();
    }

    /** Returns what the owner signs. */
    byte[] message(byte[] context, Alphabet alphabet, @Nullable Leaf leaf) {
        return new Encoder()
                .bytes(context)
                .int32(state)
                .sized(encode(alphabet))
                .sized(leaf == null ? new byte[0] : leaf.encode())
                .toBytes();
    }

    boolean covers(int state, int symbol) {
        return this.state == state && low <= symbol && symbol < high;
    }

    /** Returns the target of the edge for a symbol that this node covers, or {@link Automaton#NONE}. */
    int child(int symbol) {
        int edge = Arrays.binarySearch(symbols, symbol);
        return edge < 0 ? Automaton.NONE : target + edge;
    }

    /** Orders nodes by state, then by symbol. */
    static long key(int state, int symbol) {
        return ((long) state << 32) + symbol;
    }
}
