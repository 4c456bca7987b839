package org.icaflow.report.figure;

import java.util.Arrays;
import java.util.List;
import org.icaflow.base.Numerals;
import org.icaflow.report.Outline;
import org.icaflow.report.figure.Drawing.Anchor;

/** A grid of signed values in the colours of the scalp maps, with a dot in the cells that are marked. */
public final class HeatMap {
    private static final double ROW = 15;
    private static final double WIDEST_NAME = 300;
    private static final double WIDEST_CELL = 28;
    private static final double GRID_WIDTH = 600;

    private final List<String> rows;
    private final double[][] values;
    private final boolean[][] marked;
    private final ColourBar key;
    private final double left;

    /** @param values rows by columns; a cell with NaN stays blank */
    public HeatMap(List<String> rows, double[][] values, boolean[][] marked, String quantity) {
        this.rows = rows;
        this.values = values;
        this.marked = marked;
        double limit = Arrays.stream(values)
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(0);
        key = new ColourBar(quantity, 0, limit);
        left = 12
                + Math.min(
                        WIDEST_NAME,
                        rows.stream().mapToDouble(Drawing::widthOf).max().orElse(0));
    }

    /** With a name over each column. */
    public Drawing named(List<String> columns) {
        double cell = Math.max(14, Math.min(WIDEST_CELL, Math.floor(GRID_WIDTH / columns.size())));
        double longest = Math.min(
                100, columns.stream().mapToDouble(Drawing::widthOf).max().orElse(0));
        boolean upright = longest <= cell;
        double top = (upright ? 14 : longest) + 10;
        Drawing drawing = grid(cell, top, 0);
        for (int column = 0; column < columns.size(); column++) {
            double x = left + (column + 0.5) * cell;
            if (upright) {
                drawing.text(columns.get(column), x, top - 10, Anchor.MIDDLE);
            } else {
                drawing.text(Drawing.fitted(columns.get(column), longest), 4 - top, x, Anchor.START)
                        .with("transform", "rotate(-90)");
            }
        }
        return drawing;
    }

    /** With an axis under the columns, which lie at even steps from one value to a larger one. */
    public Drawing along(String title, double from, double to) {
        int count = values[0].length;
        double cell = GRID_WIDTH / count;
        double bottom = 8 + ROW * rows.size();
        Drawing drawing = grid(cell, 8, 40);
        Axis axis = Axis.exactly(from, to, Scale.LINEAR);
        for (double tick : axis.ticks()) {
            double x = left + cell / 2 + axis.share(tick) * cell * (count - 1);
            drawing.line(x, bottom, x, bottom + 4, Palette.MUTED);
            drawing.text(axis.label(tick), x, bottom + 14, Anchor.MIDDLE);
        }
        drawing.text(title, left + GRID_WIDTH / 2, bottom + 33, Anchor.MIDDLE);
        return drawing;
    }

    private Drawing grid(double cell, double top, double below) {
        double width = cell * values[0].length;
        double height = ROW * rows.size();
        Drawing drawing = new Drawing(Math.max(left + width + 20, 260), top + height + below + 14 + ColourBar.HEIGHT);
        List<String> colours = Palette.DIVERGING;
        List<Outline> cells = colours.stream().map(colour -> new Outline()).toList();
        Outline dots = new Outline();
        for (int row = 0; row < rows.size(); row++) {
            double y = top + row * ROW;
            drawing.text(Drawing.fitted(rows.get(row), WIDEST_NAME), left - 6, y + ROW / 2, Anchor.END);
            for (int column = 0; column < values[row].length; column++) {
                double x = left + column * cell;
                if (Double.isFinite(values[row][column])) {

                    cells.get(key.band(values[row][column]))
                            .stamp(
                                    x,
                                    y,
                                    "h" + Numerals.coordinate(cell + 0.1) + "v" + Numerals.coordinate(ROW) + "H"
                                            + Numerals.coordinate(x) + "z");
                }
                if (marked[row][column]) {
                    dots.stamp(x + cell / 2, y + ROW / 2, "h.1");
                }
            }
        }
        for (int band = 0; band < colours.size(); band++) {
            if (!cells.get(band).isEmpty()) {
                drawing.add("path")
                        .with("d", cells.get(band).toString())
                        .with("fill", colours.get(band))
                        .with("shape-rendering", "crispEdges");
            }
        }
        if (!dots.isEmpty()) {
            drawing.stroke(dots, Palette.PAPER, Math.min(6, cell)).with("stroke-linecap", "round");
            drawing.stroke(dots, Palette.INK, Math.min(6, cell) * 0.6).with("stroke-linecap", "round");
        }
        drawing.rectangle(left, top, width, height, "none").with("stroke", Palette.MUTED);
        key.drawOn(drawing, Math.max(130, left + width / 2), top + height + below + 12);
        return drawing;
    }
}
