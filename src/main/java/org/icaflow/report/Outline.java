package org.icaflow.report;

import org.icaflow.base.Numerals;

/** The data of an SVG path, under construction. */
public final class Outline {
    private final StringBuilder data = new StringBuilder();

    public Outline move(double x, double y) {
        return point('M', x, y);
    }

    public Outline line(double x, double y) {
        return point('L', x, y);
    }

    /** A cubic curve to (x, y), by way of two control points. */
    public Outline curve(double x1, double y1, double x2, double y2, double x, double y) {
        return point('C', x1, y1).point(' ', x2, y2).point(' ', x, y);
    }

    public Outline close() {
        data.append('z');
        return this;
    }

    /** A shape, given in relative commands, that starts from (x, y). */
    public Outline stamp(double x, double y, String shape) {
        move(x, y).data.append(shape);
        return this;
    }

    public boolean isEmpty() {
        return data.isEmpty();
    }

    @Override
    public String toString() {
        return data.toString();
    }

    private Outline point(char command, double x, double y) {
        data.append(command).append(Numerals.coordinate(x)).append(' ').append(Numerals.coordinate(y));
        return this;
    }
}
