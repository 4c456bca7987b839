package org.icaflow.report.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.icaflow.report.Outline;
import org.icaflow.report.figure.Drawing.Anchor;

/** Every observation of each class as a point, beside the class's mean and its confidence interval. */
public final class StripChart {
    private static final double TOP = 12;
    private static final double HEIGHT = 220;
    private static final double RIGHT = Drawing.COLUMN - 12;

    /** Spreads consecutive points evenly across a strip. */
    private static final double GOLDEN = 0.6180339887;

    private final String title;
    private final List<Strip> strips = new ArrayList<>();

    private record Strip(String name, double[] values, double mean, double margin) {}

    public StripChart(String title) {
        this.title = title;
    }

    public StripChart strip(String name, double[] values, double mean, double margin) {
        strips.add(new Strip(name, values, mean, margin));
        return this;
    }

    /** @param joined whether the strips list the same people in the same order, whose points are then joined */
    public Drawing draw(boolean joined) {
        DoubleSummaryStatistics range = strips.stream()
                .flatMapToDouble(strip -> DoubleStream.concat(
                        Arrays.stream(strip.values),
                        DoubleStream.of(strip.mean - strip.margin, strip.mean + strip.margin)))
                .summaryStatistics();
        Axis axis = Axis.covering(range.getMin(), range.getMax(), Scale.LINEAR);
        DoubleUnaryOperator y = value -> TOP + HEIGHT * (1 - axis.share(value));
        double left = 34
                + axis.ticks().stream()
                        .mapToDouble(tick -> Drawing.widthOf(axis.label(tick)))
                        .max()
                        .orElse(0);
        double width = (RIGHT - left) / strips.size();
        Drawing drawing = new Drawing(Drawing.COLUMN, TOP + HEIGHT + 28);
        for (double tick : axis.ticks()) {
            drawing.line(left, y.applyAsDouble(tick), RIGHT, y.applyAsDouble(tick), Palette.GRID);
            drawing.text(axis.label(tick), left - 6, y.applyAsDouble(tick), Anchor.END);
        }
        drawing.stroke(
                new Outline().move(left, TOP).line(left, TOP + HEIGHT).line(RIGHT, TOP + HEIGHT), Palette.MUTED, 1);
        drawing.text(Drawing.fitted(title, HEIGHT + 20), -TOP - HEIGHT / 2, 11, Anchor.MIDDLE)
                .with("transform", "rotate(-90)");
        if (joined) {
            Outline lines = new Outline();
            for (int i = 0; i < strips.get(0).values.length; i++) {
                lines.move(left + width * across(0, i), y.applyAsDouble(strips.get(0).values[i]));
                for (int strip = 1; strip < strips.size(); strip++) {
                    lines.line(left + width * across(strip, i), y.applyAsDouble(strips.get(strip).values[i]));
                }
            }
            drawing.stroke(lines, Palette.MUTED, 0.7).with("stroke-opacity", "0.45");
        }
        for (int index = 0; index < strips.size(); index++) {
            Strip strip = strips.get(index);
            Outline points = new Outline();
            for (int i = 0; i < strip.values.length; i++) {
                points.stamp(left + width * across(index, i), y.applyAsDouble(strip.values[i]), Palette.marker(index));
            }
            drawing.add("path")
                    .with("d", points.toString())
                    .with("fill", Palette.colour(index))
                    .with("fill-opacity", strip.values.length > 100 ? "0.5" : "0.9");
            double x = left + width * (index + (index == 0 ? 0.24 : 0.76));
            double mean = y.applyAsDouble(strip.mean);
            drawing.stroke(
                    new Outline()
                            .move(x, y.applyAsDouble(strip.mean - strip.margin))
                            .line(x, y.applyAsDouble(strip.mean + strip.margin))
                            .move(x - 6, mean)
                            .line(x + 6, mean),
                    Palette.INK,
                    1.8);
            drawing.text(
                    Drawing.fitted(strip.name, width), left + width * (index + 0.5), TOP + HEIGHT + 14, Anchor.MIDDLE);
        }
        return drawing;
    }

    /** In widths of a strip. */
    private static double across(int strip, int point) {
        return strip + 0.4 + 0.2 * (point * GOLDEN % 1);
    }
}
