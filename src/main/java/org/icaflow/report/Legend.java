package org.icaflow.report;

import java.util.ArrayList;
import java.util.List;

/** The names of a chart's series, set in lines above it. */
final class Legend {
    private static final double LINE = 18;
    private static final double MARGIN = 8;

    private final List<Entry> entries = new ArrayList<>();
    private double x = MARGIN;
    private double y = LINE / 2 + 2;

    private record Entry(String name, int series, boolean line, double x, double y) {
        double key() {
            return line ? 26 : 11;
        }
    }

    /** A series without a name has no entry. */
    void add(String name, int series, boolean line) {
        if (name.isEmpty()) {
            return;
        }
        String shown = Drawing.fitted(name, Drawing.COLUMN - 50);
        double width = new Entry(shown, series, line, x, y).key() + Drawing.widthOf(shown);
        if (x > MARGIN && x + width > Drawing.COLUMN) {
            x = MARGIN;
            y += LINE;
        }
        entries.add(new Entry(shown, series, line, x, y));
        x += width + 12;
    }

    double height() {
        return entries.isEmpty() ? 0 : y + LINE / 2;
    }

    void drawOn(Drawing drawing) {
        for (Entry entry : entries) {
            String colour = Palette.colour(entry.series);
            if (entry.line) {
                drawing.stroke(new Outline().move(entry.x, entry.y).line(entry.x + 22, entry.y), colour, 1.8)
                        .with("stroke-dasharray", Palette.dash(entry.series));
            }
            double middle = entry.x + (entry.line ? 11 : 4);
            drawing.fill(new Outline().stamp(middle, entry.y, Palette.marker(entry.series)), colour)
                    .with("stroke", colour);
            drawing.text(entry.name, entry.x + entry.key(), entry.y, Drawing.Anchor.START);
        }
    }
}
