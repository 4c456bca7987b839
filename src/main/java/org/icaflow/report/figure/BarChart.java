package org.icaflow.report.figure;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.icaflow.base.Numerals;
import org.icaflow.report.Outline;
import org.icaflow.report.figure.Drawing.Anchor;

/** Named values, one a line: each a horizontal bar, or a dot with its interval. The axis always includes 0. */
public final class BarChart {
    private static final double LINE = 22;
    private static final double WIDEST_NAME = 200;

    /** Names are often ids, and digits are so much wider than the mean letter. */
    private static final double DIGITS = 1.15;

    private final String title;
    private final boolean percent;
    private final List<Row> rows = new ArrayList<>();
    private final DoubleSummaryStatistics range = new DoubleSummaryStatistics();
    private String markName = "";
    private double mark = Double.NaN;

    private record Row(String name, boolean bar, double value, double low, double high) {}

    /** With {@code percent}, the values are fractions. */
    public BarChart(String title, boolean percent) {
        this.title = title;
        this.percent = percent;
        include(0);
    }

    public BarChart bar(String name, double value) {
        rows.add(new Row(name, true, value, Double.NaN, Double.NaN));
        return include(value);
    }

    /** Ends that are NaN leave the dot alone. */
    public BarChart interval(String name, double value, double low, double high) {
        rows.add(new Row(name, false, value, low, high));
        return include(value).include(low).include(high);
    }

    /** A labelled line across all rows, such as chance. */
    public BarChart mark(String name, double value) {
        markName = name;
        mark = value;
        return include(value);
    }

    /** Makes the axis reach this value. */
    public BarChart include(double value) {
        if (Double.isFinite(value)) {
            range.accept(value);
        }
        return this;
    }

    public Drawing draw() {
        double names = 0;
        double values = 0;
        for (Row row : rows) {
            names = Math.max(names, DIGITS * Math.min(Drawing.widthOf(row.name), WIDEST_NAME));
            values = Math.max(values, Drawing.widthOf(spelled(row.value)));
        }
        Axis axis = Axis.covering(range.getMin(), range.getMax(), percent ? Scale.PERCENT : Scale.LINEAR);
        Track track = new Track(axis, names + 14, Drawing.COLUMN - values - 18);
        double top = Double.isFinite(mark) ? 20 : 4;
        double bottom = top + rows.size() * LINE + 2;
        Drawing drawing = new Drawing(Drawing.COLUMN, bottom + 44);
        drawAxis(drawing, track, top, bottom);
        for (int i = 0; i < rows.size(); i++) {
            drawRow(drawing, track, rows.get(i), top + (i + 0.5) * LINE);
        }
        if (Double.isFinite(mark)) {
            drawing.line(track.x(mark), top - 3, track.x(mark), bottom, Palette.INK)
                    .with("stroke-dasharray", "3 3");
            drawing.text(markName, track.x(mark), 9, Anchor.MIDDLE).with("fill", Palette.MUTED);
        }
        return drawing;
    }

    private record Track(Axis axis, double left, double right) {
        double x(double value) {
            return left + axis.share(value) * (right - left);
        }
    }

    private void drawAxis(Drawing drawing, Track track, double top, double bottom) {
        double free = Double.NEGATIVE_INFINITY;
        for (double tick : track.axis.ticks()) {
            drawing.line(track.x(tick), top, track.x(tick), bottom + 3, tick == 0 ? Palette.MUTED : Palette.GRID);
            String label = track.axis.label(tick);
            double half = Drawing.widthOf(label) / 2;
            if (track.x(tick) - half >= free) {
                drawing.text(label, track.x(tick), bottom + 13, Anchor.MIDDLE);
                free = track.x(tick) + half + 8;
            }
        }
        String shown = Drawing.fitted(title, Drawing.COLUMN);
        double middle = Math.min((track.left + track.right) / 2, Drawing.COLUMN - Drawing.widthOf(shown) / 2);
        drawing.text(shown, middle, bottom + 33, Anchor.MIDDLE);
    }

    private void drawRow(Drawing drawing, Track track, Row row, double y) {
        drawing.text(Drawing.fitted(row.name, WIDEST_NAME), track.left - 8, y, Anchor.END);
        drawing.text(spelled(row.value), Drawing.COLUMN - 4, y, Anchor.END).with("fill", Palette.MUTED);
        if (!Double.isFinite(row.value)) {
            return;
        }
        String colour = Palette.colour(0);
        double x = track.x(row.value);
        if (row.bar) {
            drawing.rectangle(Math.min(x, track.x(0)), y - 7, Math.abs(x - track.x(0)), 14, colour);
            return;
        }
        if (Double.isFinite(row.low + row.high)) {
            drawing.stroke(new Outline().move(track.x(row.low), y).line(track.x(row.high), y), colour, 2);
        }
        drawing.circle(x, y, 4.5, colour);
    }

    private String spelled(double value) {
        return percent ? Numerals.percent(value) : Numerals.significant(value, 3);
    }
}
