package org.icaflow.report.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.icaflow.base.StoredAs;
import org.icaflow.report.Markup;
import org.icaflow.report.Outline;
import org.icaflow.report.figure.Drawing.Anchor;
import org.jspecify.annotations.Nullable;

/**
 * Lines, points and upright bars on two axes. Series take their colours in the order in which they are added, and one
 * with an empty name stays out of the legend. Values that are not finite are left out.
 */
public final class Chart {
    /** More points than this in one chart are thinned evenly. */
    public static final int MOST_POINTS = 1500;

    private static final double PLOT_HEIGHT = 240;
    private static final double RIGHT = Drawing.COLUMN - 20;
    private static final int MOST_MARKERS_ON_A_LINE = 30;

    private final String xTitle;
    private final Scale xScale;
    private final String yTitle;
    private final Scale yScale;
    private final List<Series> series = new ArrayList<>();
    private final List<Ribbon> ribbons = new ArrayList<>();
    private final List<double[]> shades = new ArrayList<>();
    private final List<Guide> guides = new ArrayList<>();
    private final DoubleSummaryStatistics xRange = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics yRange = new DoubleSummaryStatistics();
    private @Nullable Window window;
    private double[][][] scores = {};

    /** A part of the plane, wider and higher than nothing. */
    @StoredAs("Window")
    public record Window(double left, double right, double bottom, double top) {
        public boolean holds(double x, double y) {
            return x >= left && x <= right && y >= bottom && y <= top;
        }
    }

    private enum Kind {
        LINE,
        CURVE,
        BUNDLE,
        POINTS,
        BARS
    }

    private record Series(String name, Kind kind, double[] x, double[] y, double step) {}

    private record Ribbon(int series, double[] margin) {}

    private record Guide(String name, boolean level, double value) {}

    /** The plot's place in the drawing. */
    private record Frame(Axis xAxis, Axis yAxis, double left, double top) {
        double x(double value) {
            return left + xAxis.share(value) * (RIGHT - left);
        }

        double y(double value) {
            return bottom() - yAxis.share(value) * PLOT_HEIGHT;
        }

        double bottom() {
            return top + PLOT_HEIGHT;
        }
    }

    public Chart(String xTitle, Scale xScale, String yTitle, Scale yScale) {
        this.xTitle = xTitle;
        this.xScale = xScale;
        this.yTitle = yTitle;
        this.yScale = yScale;
    }

    public Chart line(String name, double[] x, double[] y) {
        return add(new Series(name, Kind.LINE, x, y, 0));
    }

    /** A line without markers, in a band that reaches the margin above and below it. The x axis ends where it does. */
    public Chart curve(String name, double[] x, double[] y, double[] margin) {
        ribbons.add(new Ribbon(series.size(), margin));
        for (int i = 0; i < y.length; i++) {
            includeY(y[i] - margin[i]).includeY(y[i] + margin[i]);
        }
        return add(new Series(name, Kind.CURVE, x, y, 0));
    }

    /** Many thin lines of one colour. */
    public Chart bundle(String name, List<double[]> x, List<double[]> y) {
        return add(new Series(name, Kind.BUNDLE, parted(x), parted(y), 0));
    }

    private static double[] parted(List<double[]> lines) {
        return lines.stream()
                .flatMapToDouble(line -> DoubleStream.concat(Arrays.stream(line), DoubleStream.of(Double.NaN)))
                .toArray();
    }

    /** Tints a stretch of the x axis, such as that of a cluster. */
    public Chart shade(double from, double to) {
        shades.add(new double[] {from, to});
        return this;
    }

    public Chart points(String name, double[] x, double[] y) {
        return add(new Series(name, Kind.POINTS, x, y, 0));
    }

    /** Upright bars from 0, at places on the x axis that are 1 apart. */
    public Chart bars(String name, double[] x, double[] y) {
        return bars(name, x, y, 1);
    }

    /** Likewise, at places that are a step apart. */
    public Chart bars(String name, double[] x, double[] y, double step) {
        for (double place : x) {
            includeX(place - step / 2).includeX(place + step / 2);
        }
        return includeY(0).add(new Series(name, Kind.BARS, x, y, step));
    }

    /** A labelled horizontal line, such as a threshold. */
    public Chart level(String name, double y) {
        guides.add(new Guide(name, true, y));
        return includeY(y);
    }

    /** A labelled vertical line, such as the value that was chosen. */
    public Chart mark(String name, double x) {
        guides.add(new Guide(name, false, x));
        return includeX(x);
    }

    /** Shows just this part of the plane, and leaves out the points beyond it. */
    public Chart within(Window part) {
        window = part;
        return this;
    }

    /**
     * Tints the plot by the class that wins at each place, and draws the borders.
     *
     * @param classScores classes, in the order of the series, by rows from the top by as many columns, on an even grid
     *     from edge to edge of the {@link #within window}. The highest wins; logarithms give smooth borders.
     */
    public Chart regions(double[][][] classScores) {
        scores = classScores;
        return this;
    }

    /** Makes the x axis reach this value. */
    public Chart includeX(double x) {
        if (xScale.shows(x)) {
            xRange.accept(x);
        }
        return this;
    }

    public Chart includeY(double y) {
        if (yScale.shows(y)) {
            yRange.accept(y);
        }
        return this;
    }

    public Drawing draw() {
        Legend legend = new Legend();
        for (int i = 0; i < series.size() && series.size() <= Palette.DISTINCT; i++) {
            Kind kind = series.get(i).kind;
            boolean bare = kind == Kind.CURVE || kind == Kind.BUNDLE;
            legend.add(series.get(i).name, i, bare || kind == Kind.LINE, !bare);
        }
        Axis yAxis = window == null
                ? Axis.covering(yRange.getMin(), yRange.getMax(), yScale)
                : Axis.exactly(window.bottom, window.top, yScale);
        double labels = 0;
        for (double tick : yAxis.ticks()) {
            labels = Math.max(labels, Drawing.widthOf(yAxis.label(tick)));
        }
        Axis xAxis = xAxis();
        Frame frame = new Frame(xAxis, yAxis, 34 + labels, legend.height() + 14);
        Drawing drawing = new Drawing(Drawing.COLUMN, frame.bottom() + 46);
        legend.drawOn(drawing);
        for (double[] shade : shades) {
            double left = frame.x(Math.max(shade[0], xAxis.from()));
            drawing.rectangle(
                    left, frame.top, frame.x(Math.min(shade[1], xAxis.to())) - left, PLOT_HEIGHT, Palette.SHADE);
        }
        drawAxes(drawing, frame);
        ribbons.forEach(ribbon -> drawRibbon(drawing, frame, ribbon));
        for (int i = 0; i < series.size(); i++) {
            drawSeries(drawing, frame, i);
        }
        drawRegions(drawing, frame);
        for (Guide guide : guides) {
            drawGuide(drawing, frame, guide);
        }
        return drawing;
    }

    private Axis xAxis() {
        if (window != null) {
            return Axis.exactly(window.left, window.right, xScale);
        }
        return !ribbons.isEmpty() && xRange.getMin() < xRange.getMax()
                ? Axis.exactly(xRange.getMin(), xRange.getMax(), xScale)
                : Axis.covering(xRange.getMin(), xRange.getMax(), xScale);
    }

    private void drawRibbon(Drawing drawing, Frame frame, Ribbon ribbon) {
        Series one = series.get(ribbon.series);
        int[] shown = IntStream.range(0, one.x.length)
                .filter(i -> shows(one, i) && Double.isFinite(ribbon.margin[i]))
                .toArray();
        Outline outline = new Outline();
        for (int step = 0; step < 2 * shown.length; step++) {
            boolean upper = step < shown.length;
            int i = shown[upper ? step : 2 * shown.length - 1 - step];
            double y = frame.y(one.y[i] + (upper ? ribbon.margin[i] : -ribbon.margin[i]));
            outline = step == 0 ? outline.move(frame.x(one.x[i]), y) : outline.line(frame.x(one.x[i]), y);
        }
        drawing.fill(outline, Palette.colour(ribbon.series)).with("fill-opacity", "0.2");
    }

    private Chart add(Series added) {
        series.add(added);
        for (int i = 0; i < added.x.length; i++) {
            if (shows(added, i)) {
                includeX(added.x[i]).includeY(added.y[i]);
            }
        }
        return this;
    }

    private boolean shows(Series one, int index) {
        return index >= 0
                && xScale.shows(one.x[index])
                && yScale.shows(one.y[index])
                && (window == null || window.holds(one.x[index], one.y[index]));
    }

    private void drawAxes(Drawing drawing, Frame frame) {
        for (double tick : frame.yAxis.ticks()) {
            drawing.line(frame.left, frame.y(tick), RIGHT, frame.y(tick), Palette.GRID);
            drawing.text(frame.yAxis.label(tick), frame.left - 6, frame.y(tick), Anchor.END);
        }
        double free = Double.NEGATIVE_INFINITY;
        for (double tick : frame.xAxis.ticks()) {
            drawing.line(frame.x(tick), frame.bottom(), frame.x(tick), frame.bottom() + 4, Palette.MUTED);
            String label = frame.xAxis.label(tick);
            double half = Drawing.widthOf(label) / 2;
            if (frame.x(tick) - half >= free && frame.x(tick) + half <= Drawing.COLUMN) {
                drawing.text(label, frame.x(tick), frame.bottom() + 14, Anchor.MIDDLE);
                free = frame.x(tick) + half + 6;
            }
        }
        Outline corner = new Outline()
                .move(frame.left, frame.top)
                .line(frame.left, frame.bottom())
                .line(RIGHT, frame.bottom());
        drawing.stroke(corner, Palette.MUTED, 1);
        String across = Drawing.fitted(xTitle, RIGHT - frame.left + 40);
        drawing.text(across, (frame.left + RIGHT) / 2, frame.bottom() + 35, Anchor.MIDDLE);
        drawing.text(Drawing.fitted(yTitle, PLOT_HEIGHT + 40), -frame.top - PLOT_HEIGHT / 2, 11, Anchor.MIDDLE)
                .with("transform", "rotate(-90)");
    }

    private void drawSeries(Drawing drawing, Frame frame, int index) {
        Series one = series.get(index);
        String colour = Palette.colour(index);
        switch (one.kind) {
            case LINE -> {
                drawing.stroke(polyline(one, frame), colour, 1.8)
                        .with("stroke-dasharray", Palette.dash(index))
                        .with("stroke-linejoin", "round");
                drawMarkers(drawing, frame, index, Math.max(1, (double) one.x.length / MOST_MARKERS_ON_A_LINE));
            }
            case CURVE ->
                drawing.stroke(polyline(one, frame), colour, 1.8)
                        .with("stroke-dasharray", Palette.dash(index))
                        .with("stroke-linejoin", "round");
            case BUNDLE ->
                drawing.stroke(polyline(one, frame), colour, 0.9)
                        .with("stroke-dasharray", Palette.dash(index))
                        .with("stroke-opacity", "0.7");
            case POINTS -> {
                double total = series.stream().mapToInt(each -> each.x.length).sum();
                drawMarkers(drawing, frame, index, Math.max(1, total / MOST_POINTS))
                        .with("fill-opacity", total > 200 ? "0.6" : "1");
            }
            case BARS -> drawing.fill(bars(one, frame), colour);
        }
    }

    private Outline polyline(Series one, Frame frame) {
        Outline outline = new Outline();
        for (int i = 0; i < one.x.length; i++) {
            if (shows(one, i) && shows(one, i - 1)) {
                outline.line(frame.x(one.x[i]), frame.y(one.y[i]));
            } else if (shows(one, i)) {
                outline.move(frame.x(one.x[i]), frame.y(one.y[i]));
            }
        }
        return outline;
    }

    private Markup drawMarkers(Drawing drawing, Frame frame, int index, double stride) {
        Series one = series.get(index);
        Outline markers = new Outline();
        for (int n = 0; n * stride < one.x.length; n++) {
            int i = (int) (n * stride);
            if (shows(one, i)) {
                markers.stamp(frame.x(one.x[i]), frame.y(one.y[i]), Palette.marker(index));
            }
        }
        return drawing.add("path").with("d", markers.toString()).with("fill", Palette.colour(index));
    }

    private Outline bars(Series one, Frame frame) {
        Outline outline = new Outline();
        for (int i = 0; i < one.x.length; i++) {
            if (shows(one, i)) {
                double left = frame.x(one.x[i] - 0.4 * one.step);
                double right = frame.x(one.x[i] + 0.4 * one.step);
                double foot = yScale == Scale.LOG ? frame.bottom() : frame.y(0);
                double head = frame.y(one.y[i]);
                outline.move(left, foot).line(left, head).line(right, head).line(right, foot);
                outline.close();
            }
        }
        return outline;
    }

    private void drawRegions(Drawing drawing, Frame frame) {
        Contours.Placement inPlot = (across, down) ->
                new double[] {frame.left + across * (RIGHT - frame.left), frame.top + down * PLOT_HEIGHT};
        for (int winner = 0; winner < scores.length; winner++) {
            drawing.fill(Contours.around(leads(winner), 0, inPlot), Palette.colour(winner))
                    .with("fill-opacity", "0.08")
                    .with("stroke", Palette.INK)
                    .with("stroke-width", 1.2)
                    .with("class", "region");
        }
    }

    /** By how much one class beats the best of the others, at each node. */
    private double[][] leads(int winner) {
        int size = scores[winner].length;
        double[][] leads = new double[size][size];
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                double rival = Double.NEGATIVE_INFINITY;
                for (int other = 0; other < scores.length; other++) {
                    rival = other == winner ? rival : Math.max(rival, scores[other][row][column]);
                }
                leads[row][column] = scores[winner][row][column] - rival;
            }
        }
        return leads;
    }

    private void drawGuide(Drawing drawing, Frame frame, Guide guide) {
        if (guide.level && yScale.shows(guide.value)) {
            double y = frame.y(guide.value);
            drawing.line(frame.left, y, RIGHT, y, Palette.INK).with("stroke-dasharray", "3 3");
            // Near the top, curves tend to level off just above the line.
            double shift = y < frame.top + 16 ? 9 : -8;
            drawing.text(guide.name, RIGHT - 2, y + shift, Anchor.END).with("fill", Palette.MUTED);
        } else if (!guide.level && xScale.shows(guide.value)) {
            double x = frame.x(guide.value);
            boolean roomOnTheRight = x + Drawing.widthOf(guide.name) < RIGHT;
            drawing.line(x, frame.top - 10, x, frame.bottom(), Palette.INK).with("stroke-dasharray", "3 3");
            drawing.text(
                            guide.name,
                            x + (roomOnTheRight ? 4 : -4),
                            frame.top - 7,
                            roomOnTheRight ? Anchor.START : Anchor.END)
                    .with("fill", Palette.MUTED);
        }
    }
}
