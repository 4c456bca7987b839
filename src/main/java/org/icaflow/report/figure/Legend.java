package org.icaflow.report.figure;

import java.util.ArrayList;
import java.util.List;
import org.icaflow.report.Outline;

/** The names of a chart's series, set in lines above it. */
final class Legend {
    private static final double LINE = 18;
    private static final double MARGIN = 8;

    /** How much wider than the mean letter a capital is. */
    private static final double CAPITAL = 2.5;

    private final List<Entry> entries = new ArrayList<>();
    private double x = MARGIN;
    private double y = LINE / 2 + 2;

    private record Entry(String name, int series, boolean line, boolean marker, double x, double y) {
        double key() {
            return line ? 26 : 11;
        }
    }

    /** A series without a name has no entry. */
    void add(String name, int series, boolean line, boolean marker) {
        if (name.isEmpty()) {
            return;
        }
        String shown = Drawing.fitted(name, Drawing.COLUMN - 50);
        double width = new Entry(shown, series, line, marker, x, y).key()
                + Drawing.widthOf(shown)
                + CAPITAL * shown.chars().filter(Character::isUpperCase).count();
        if (x > MARGIN && x + width > Drawing.COLUMN) {
            x = MARGIN;
            y += LINE;
        }
        entries.add(new Entry(shown, series, line, marker, x, y));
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
            if (entry.marker) {
                drawing.fill(new Outline().stamp(middle, entry.y, Palette.marker(entry.series)), colour)
                        .with("stroke", colour);
            }
            drawing.text(entry.name, entry.x + entry.key(), entry.y, Drawing.Anchor.START);
        }
    }
}
