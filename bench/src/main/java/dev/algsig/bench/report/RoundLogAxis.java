package dev.algsig.bench.report;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.io.Serial;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.TextAnchor;

/** A logarithmic axis whose ticks are round numbers written out, where JFreeChart's own would be powers such as 10^0.5. */
final class RoundLogAxis extends LogAxis {
    @Serial
    private static final long serialVersionUID = 1;

    private static final int MAX_TICKS = 7;
    private static final List<List<Integer>> DIGITS =
            List.of(List.of(1, 2, 3, 5, 7), List.of(1, 2, 5), List.of(1, 3), List.of(1));

    /** Spans positive values, with a margin for their marks and labels. */
    RoundLogAxis(String label, double least, double most) {
        super(label);
        double margin = 1.1 * Math.pow(most / least, 0.06);
        setRange(least / margin, most * margin);
    }

    @Override
    public List<NumberTick> refreshTicks(Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
        TextAnchor anchor = RectangleEdge.isTopOrBottom(edge) ? TextAnchor.TOP_CENTER : TextAnchor.CENTER_RIGHT;
        return DIGITS.stream()
                .map(this::ticks)
                .filter(ticks -> ticks.size() <= MAX_TICKS)
                .findFirst()
                .orElseGet(() -> ticks(DIGITS.getLast()))
                .stream()
                .map(tick -> new NumberTick(tick, tick.toPlainString(), anchor, anchor, 0))
                .toList();
    }

    /** Returns the numbers in range that are one of these digits times a power of ten. */
    private List<BigDecimal> ticks(List<Integer> digits) {
        return IntStream.rangeClosed((int) Math.floor(Math.log10(getLowerBound())), (int) Math.log10(getUpperBound()))
                .boxed()
                .flatMap(power -> digits.stream().map(digit -> BigDecimal.valueOf(digit, -power)))
                .filter(tick -> getRange().contains(tick.doubleValue()))
                .toList();
    }
}
