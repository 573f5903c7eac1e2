package dev.algsig.bench.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.Rectangle;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.batik.dom.GenericDOMImplementation;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.annotations.XYTextAnnotation;
import org.jfree.chart.plot.CombinedRangeXYPlot;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.chart.util.ShapeUtils;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.w3c.dom.Element;

/** Panels side by side on logarithmic axes, each with the same series. Ours are solid lines, and peers are dashed. */
public final class Plot {
    private static final Dimension SIZE = new Dimension(900, 380);
    private static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
    private static final Color GRID = new Color(0xE4E4E4);
    private static final BasicStroke SOLID = new BasicStroke(2);
    private static final BasicStroke DASHED =
            new BasicStroke(1.5f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {5, 3}, 0);

    /** Cool colours for ours and warm ones for peers. Marks differ too, for readers who cannot tell the colours apart. */
    private static final List<Integer> OUR_COLOURS = List.of(0x0B4FA8, 0x00966E, 0x4FB0E8, 0x6B6B6B);

    private static final List<Integer> PEER_COLOURS = List.of(0xD1361B, 0xE09500, 0xB0459B);
    private static final List<Shape> MARKS = List.of(
            new Ellipse2D.Double(-4, -4, 8, 8),
            new Rectangle(-3, -3, 6, 6),
            ShapeUtils.createUpTriangle(4),
            ShapeUtils.createDiamond(4));

    private record Series(String name, boolean peer) {}

    private record Point(String panel, Series series, double x, double y, String label) {}

    private final String xLabel;
    private final String yLabel;
    private final List<Point> points = new ArrayList<>();

    Plot(String xLabel, String yLabel) {
        this.xLabel = xLabel;
        this.yLabel = yLabel;
    }

    /** Adds a point, with a label that may be empty. Panels and series appear in the order of their first points. */
    public void add(String panel, String series, boolean peer, double x, double y, String label) {
        if (!(x > 0 && y > 0)) {
            throw new IllegalArgumentException("logarithmic axes cannot show " + series + " at " + x + ", " + y);
        }
        points.add(new Point(panel, new Series(series, peer), x, y, label));
    }

    /** Draws on white, which is legible on a page of any colour. */
    String svg() throws IOException {
        CombinedRangeXYPlot panels = new CombinedRangeXYPlot(axis(yLabel, Point::y));
        panels.setGap(18);
        points.stream().map(Point::panel).distinct().forEach(name -> panels.add(panel(name)));
        panels.setFixedLegendItems(panels.getSubplots().getFirst().getLegendItems());
        JFreeChart chart = new JFreeChart(panels);
        chart.setBackgroundPaint(Color.WHITE);
        chart.setPadding(new RectangleInsets(8, 4, 6, 10));
        chart.getLegend().setItemFont(FONT);
        chart.getLegend().setItemLabelPadding(new RectangleInsets(2, 4, 2, 14));

        SVGGeneratorContext context = SVGGeneratorContext.createDefault(GenericDOMImplementation.getDOMImplementation()
                .createDocument("http://www.w3.org/2000/svg", "svg", null));
        context.setPrecision(1);
        context.setComment(null);
        SVGGraphics2D canvas = new SVGGraphics2D(context, false);
        canvas.setSVGCanvasSize(SIZE);
        chart.draw(canvas, new Rectangle(SIZE));
        Element root = canvas.getRoot();
        // With a view box, the plot shrinks to fit a narrow page.
        root.setAttribute("viewBox", "0 0 " + SIZE.width + " " + SIZE.height);
        StringWriter svg = new StringWriter();
        canvas.stream(root, svg, false, true);
        return svg.toString().replaceAll("\\s*\n\\s*", " ").replace(" />", "/>").replace(" >", ">") + "\n";
    }

    private XYPlot panel(String name) {
        List<Point> own =
                points.stream().filter(point -> point.panel().equals(name)).toList();
        XYSeriesCollection lines = new XYSeriesCollection();
        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer();
        renderer.setDrawSeriesLineAsPath(true);
        renderer.setDrawOutlines(false);
        renderer.setLegendLine(new Line2D.Double(-13, 0, 13, 0));
        List<Series> all = points.stream().map(Point::series).distinct().toList();
        for (Series series : all) {
            XYSeries line = new XYSeries(series.name());
            own.stream()
                    .filter(point -> point.series().equals(series))
                    .forEach(point -> line.add(point.x(), point.y()));
            int rank = all.stream()
                    .filter(other -> other.peer() == series.peer())
                    .toList()
                    .indexOf(series);
            List<Integer> colours = series.peer() ? PEER_COLOURS : OUR_COLOURS;
            renderer.setSeriesPaint(lines.getSeriesCount(), new Color(colours.get(rank % colours.size())));
            renderer.setSeriesShape(lines.getSeriesCount(), MARKS.get(rank % MARKS.size()));
            renderer.setSeriesStroke(lines.getSeriesCount(), series.peer() ? DASHED : SOLID);
            lines.addSeries(line);
        }
        XYPlot panel = new XYPlot(lines, axis(name + ": " + xLabel, Point::x), null, renderer);
        panel.setDomainGridlinePaint(GRID);
        panel.setRangeGridlinePaint(GRID);
        panel.setDomainGridlineStroke(new BasicStroke());
        panel.setRangeGridlineStroke(new BasicStroke());
        own.stream().filter(point -> !point.label().isEmpty()).map(Plot::label).forEach(panel::addAnnotation);
        return panel;
    }

    private static XYTextAnnotation label(Point point) {
        XYTextAnnotation label = new XYTextAnnotation(point.label(), point.x(), point.y() * 1.08);
        label.setTextAnchor(TextAnchor.BOTTOM_CENTER);
        label.setFont(FONT.deriveFont(11f));
        return label;
    }

    private RoundLogAxis axis(String label, ToDoubleFunction<Point> coordinate) {
        DoubleSummaryStatistics range = points.stream().mapToDouble(coordinate).summaryStatistics();
        RoundLogAxis axis = new RoundLogAxis(label, range.getMin(), range.getMax());
        axis.setLabelFont(FONT);
        axis.setTickLabelFont(FONT.deriveFont(11f));
        return axis;
    }
}
