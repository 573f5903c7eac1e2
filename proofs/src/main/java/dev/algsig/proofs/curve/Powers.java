package dev.algsig.proofs.curve;

import java.math.BigInteger;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The points g, g·s, g·s², … of one group, with which anyone can evaluate a polynomial at the secret s. Thread-safe. */
public final class Powers {
    /** Most branches of a tree are short, and a table of multiples evaluates those several times faster than Pippenger. */
    private static final int TABLE_POWERS = 65;

    private static final int TABLE_WINDOW = 6;

    private final Group group;
    private final IntFunction<Point> source;
    private final AtomicReferenceArray<@Nullable Point> decoded;
    private @Nullable WindowTable table;

    /** Takes each power from 0 to {@code degree} from the source when it is first needed. */
    public Powers(Group group, int degree, IntFunction<Point> source) {
        this.group = group;
        this.source = source;
        decoded = new AtomicReferenceArray<>(degree + 1);
    }

    public Point get(int exponent) {
        Point power = decoded.get(exponent);
        if (power == null) {
            power = source.apply(exponent);
            decoded.set(exponent, power);
        }
        return power;
    }

    /** Returns g·p(s). */
    public Point evaluate(Polynomial polynomial) {
        List<BigInteger> coefficients = polynomial.coefficients();
        Combination terms = new Combination(group);
        for (int i = 0; i < coefficients.size(); i++) {
            terms.add(coefficients.get(i), get(i));
        }
        return terms.sum();
    }

    /** Returns g·p(s), after the workers have fetched the powers that it needs for the first time. */
    public Point evaluate(Polynomial polynomial, Workers workers) {
        List<Integer> missing = IntStream.range(0, polynomial.coefficients().size())
                .filter(exponent -> decoded.get(exponent) == null)
                .boxed()
                .toList();
        workers.map(missing, this::get);
        return evaluate(polynomial);
    }

    /** Is {@link #evaluate(Polynomial)} for a caller with many polynomials, who gains by building the table. */
    public Point evaluateWithTable(Polynomial polynomial) {
        int count = polynomial.coefficients().size();
        if (count > Math.min(TABLE_POWERS, decoded.length())) {
            return evaluate(polynomial);
        }
        return table().sum(polynomial.coefficients(), Scalar.BITS);
    }

    private synchronized WindowTable table() {
        if (table == null) {
            int count = Math.min(TABLE_POWERS, decoded.length());
            table = new WindowTable(
                    group, IntStream.range(0, count).mapToObj(this::get).toList(), TABLE_WINDOW);
        }
        return table;
    }
}
