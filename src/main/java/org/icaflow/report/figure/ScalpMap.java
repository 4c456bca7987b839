package org.icaflow.report.figure;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.icaflow.base.Numerals;
import org.icaflow.report.Outline;
import org.icaflow.report.figure.Drawing.Anchor;
import org.icaflow.science.head.Montage;
import org.icaflow.science.head.Position;
import org.icaflow.science.signal.ScalpPosition;

/**
 * Values by channel on a head seen from above, nose up. Where too few channels have a known place, they are drawn as
 * bars instead. One instance draws any number of maps of the same channels.
 */
public final class ScalpMap {
    private static final int GRID = 29;
    private static final int MOST_BARS = 16;
    private static final int MOST_NAMES = 24;
    private static final double SMALL = 210;

    /** The squared radius within which the interpolation is rounded off. */
    private static final double SMOOTHING = 0.04;

    private final List<String> channels;
    private final List<String> unplaced;

    /** The indices of the channels whose place is known, and those places. */
    private final int[] placed;

    private final List<ScalpPosition> places;

    /** Where a drawing has the middle of the head, and how long it makes a unit of {@link ScalpPosition}. */
    private record View(double centreX, double centreY, double unit) {
        double x(double scalpX) {
            return centreX + unit * scalpX;
        }

        double y(double scalpY) {
            return centreY - unit * scalpY;
        }
    }

    /** At the standard places of the channels' names. */
    public ScalpMap(List<String> channels) {
        this(Montage.standard(channels));
    }

    public ScalpMap(Montage montage) {
        channels = montage.channels();
        unplaced = montage.unplaced();
        placed = montage.placed();
        places = montage.positionsAt(placed).stream().map(ScalpMap::fromAbove).toList();
    }

    /** Keeps each electrode's angle from Cz as its distance from the centre. Those below the nasion go on the outline. */
    private static ScalpPosition fromAbove(Position place) {
        double radius = Math.min(ScalpPosition.HEAD, place.angleTo(new Position(0, 0, 1)) / (Math.PI / 2));
        double azimuth = StrictMath.atan2(place.y(), place.x());
        return new ScalpPosition(radius * StrictMath.cos(azimuth), radius * StrictMath.sin(azimuth));
    }

    /** Whether this draws heads rather than bars. */
    public boolean drawsHeads() {
        return placed.length >= 3 && 2 * placed.length >= channels.size();
    }

    /** A small map of signed values, such as a component's pattern: blue is negative and red positive. */
    public Drawing weights(double[] values) {
        return weights(values, largest(List.of(values)), new boolean[values.length]);
    }

    /** The largest magnitude at a placed channel in any of these maps: a colour scale that they can share. */
    public double largest(List<double[]> maps) {
        return maps.stream()
                .flatMapToDouble(values -> Arrays.stream(placed).mapToDouble(i -> Math.abs(values[i])))
                .filter(Double::isFinite)
                .max()
                .orElse(0);
    }

    /**
     * Likewise, on a given colour scale and with some electrodes ringed, such as the significant ones.
     *
     * @param limit the colours run from minus this to plus this
     * @param marked by channel; among bars, a marked channel's name has an asterisk
     */
    public Drawing weights(double[] values, double limit, boolean[] marked) {
        return map("Weight", values, limit, marked);
    }

    /** @param quantity what the values are, for the axis where bars are drawn */
    public Drawing map(String quantity, double[] values, double limit, boolean[] marked) {
        if (!drawsHeads()) {
            return bars(quantity, values, marked);
        }
        double largest = 0;
        int strongest = 0;
        for (int i = 0; i < placed.length; i++) {
            if (Math.abs(values[placed[i]]) > largest) {
                largest = Math.abs(values[placed[i]]);
                strongest = i;
            }
        }
        Drawing drawing = new Drawing(SMALL, SMALL + 26 + footnoteHeight());
        View view = new View(SMALL / 2, SMALL / 2 + 4, 72);
        drawField(drawing, view, values, limit);
        drawHead(drawing, view);
        Outline dots = new Outline();
        for (ScalpPosition place : places) {
            dots.stamp(view.x(place.x()), view.y(place.y()), "h.1");
        }
        drawing.stroke(dots, Palette.INK, 2.6).with("stroke-linecap", "round");
        for (int i = 0; i < placed.length; i++) {
            if (marked[placed[i]]) {
                drawing.circle(
                                view.x(places.get(i).x()),
                                view.y(places.get(i).y()),
                                placed.length <= MOST_NAMES ? 4 : 2.8,
                                Palette.PAPER)
                        .with("stroke", Palette.INK)
                        .with("stroke-width", 1.4);
            }
        }
        if (largest > 0) {
            nameBeside(drawing, view, strongest);
        }
        drawKey(drawing, limit);
        drawFootnote(drawing, SMALL + 32);
        return drawing;
    }

    /** A large map of how often each channel occurs: a disc's area is its count. */
    public Drawing counts(String title, double[] counts) {
        if (!drawsHeads()) {
            return bars(title, counts, new boolean[counts.length]);
        }
        Drawing drawing = new Drawing(Drawing.COLUMN, 350 + footnoteHeight());
        View view = new View(Drawing.COLUMN / 2.0, 182, 124);
        drawHead(drawing, view);
        double most = Arrays.stream(counts).max().orElse(0);
        boolean sparse = placed.length <= MOST_NAMES;
        for (int i = 0; i < placed.length; i++) {
            double x = view.x(places.get(i).x());
            double y = view.y(places.get(i).y());
            double count = counts[placed[i]];
            String name = channels.get(placed[i]);
            if (count > 0) {
                double radius = (sparse ? 26 : 15) * Math.sqrt(count / most);
                drawing.circle(x, y, radius, "#8cc4e8").with("fill-opacity", "0.85");
                // A small disc has room for its count alone.
                boolean roomy = radius > 18;
                drawing.text(name, x, y - (roomy ? 6 : Math.max(radius, 6) + 7), Anchor.MIDDLE)
                        .with("font-weight", "bold");
                drawing.text(Numerals.significant(count, 3), x, y + (roomy ? 7 : 0), Anchor.MIDDLE);
            } else if (sparse) {
                drawing.text(name, x, y, Anchor.MIDDLE).with("fill", Palette.MUTED);
            } else {
                drawing.circle(x, y, 1.8, Palette.MUTED);
            }
        }
        drawFootnote(drawing, 356);
        return drawing;
    }

    private Drawing bars(String title, double[] values, boolean[] marked) {
        boolean all = channels.size() <= MOST_BARS;
        BarChart chart = new BarChart(all ? title : title + " (the " + MOST_BARS + " largest)", false);
        IntStream.range(0, channels.size())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -Math.abs(values[i])))
                .limit(MOST_BARS)
                .sorted()
                .forEach(i -> chart.bar(channels.get(i) + (marked[i] ? " *" : ""), values[i]));
        return chart.draw();
    }

    private void drawField(Drawing drawing, View view, double[] values, double largest) {
        List<String> colours = Palette.DIVERGING;
        boolean blank = !(largest > 0 && Double.isFinite(largest));
        String ground = colours.get(blank ? colours.size() / 2 : 0);
        drawing.circle(view.x(0), view.y(0), view.unit * ScalpPosition.HEAD, ground);
        if (blank) {
            return;
        }
        double[][] field = interpolate(values);
        Contours.Placement onHead = (across, down) -> {
            ScalpPosition place = onDisc(across, down);
            return new double[] {view.x(place.x()), view.y(place.y())};
        };
        for (int band = 1; band < colours.size(); band++) {
            Outline region = Contours.around(field, largest * (2.0 * band / colours.size() - 1), onHead);
            if (!region.isEmpty()) {
                drawing.fill(region, colours.get(band));
            }
        }
    }

    /** Hardy's multiquadric interpolation with a constant term, which passes through every electrode's value. */
    private double[][] interpolate(double[] values) {
        int count = placed.length;
        DMatrixRMaj system = new DMatrixRMaj(count + 1, count + 1);
        DMatrixRMaj known = new DMatrixRMaj(count + 1, 1);
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < count; j++) {
                system.set(i, j, basis(places.get(i), places.get(j)));
            }
            // Two channels may share a place, as O9 and I1 do.
            system.add(i, i, -1e-9);
            system.set(i, count, 1);
            system.set(count, i, 1);
            known.set(i, Double.isFinite(values[placed[i]]) ? values[placed[i]] : 0);
        }
        DMatrixRMaj weights = new DMatrixRMaj(count + 1, 1);
        CommonOps_DDRM.solve(system, known, weights);
        double[][] field = new double[GRID][GRID];
        for (int row = 0; row < GRID; row++) {
            for (int column = 0; column < GRID; column++) {
                field[row][column] = valueAt(onDisc(column / (GRID - 1.0), row / (GRID - 1.0)), weights.data);
            }
        }
        return field;
    }

    private double valueAt(ScalpPosition place, double[] weights) {
        double value = weights[placed.length];
        for (int i = 0; i < placed.length; i++) {
            value += weights[i] * basis(place, places.get(i));
        }
        return value;
    }

    private static double basis(ScalpPosition a, ScalpPosition b) {
        double across = a.x() - b.x();
        double along = a.y() - b.y();
        return Math.sqrt(across * across + along * along + SMOOTHING);
    }

    /** Bends the square grid onto the head, so that no contour leaves it. */
    private static ScalpPosition onDisc(double across, double down) {
        double u = 2 * across - 1;
        double v = 1 - 2 * down;
        return new ScalpPosition(
                ScalpPosition.HEAD * u * Math.sqrt(1 - v * v / 2), ScalpPosition.HEAD * v * Math.sqrt(1 - u * u / 2));
    }

    private static void drawHead(Drawing drawing, View view) {
        drawing.circle(view.x(0), view.y(0), view.unit * ScalpPosition.HEAD, "none")
                .with("stroke", Palette.INK)
                .with("stroke-width", 1.4);
        Outline noseAndEars = new Outline()
                .move(view.x(-0.15), view.y(1.24))
                .line(view.x(0), view.y(1.42))
                .line(view.x(0.15), view.y(1.24));
        for (int side = -1; side <= 1; side += 2) {
            double near = view.x(side * 1.23);
            double far = view.x(side * 1.42);
            noseAndEars.move(near, view.y(0.22)).curve(far, view.y(0.3), far, view.y(-0.3), near, view.y(-0.22));
        }
        drawing.stroke(noseAndEars, Palette.INK, 1.4);
    }

    private void nameBeside(Drawing drawing, View view, int index) {
        String name = channels.get(placed[index]);
        double x = view.x(places.get(index).x());
        double y = view.y(places.get(index).y()) - 12;
        double width = Drawing.widthOf(name) + 8;
        drawing.rectangle(x - width / 2, y - 8, width, 16, Palette.PAPER)
                .with("rx", 3)
                .with("fill-opacity", "0.85");
        drawing.text(name, x, y, Anchor.MIDDLE);
    }

    private static void drawKey(Drawing drawing, double largest) {
        double step = 10;
        double left = (SMALL - step * Palette.DIVERGING.size()) / 2;
        for (int band = 0; band < Palette.DIVERGING.size(); band++) {
            drawing.rectangle(left + band * step, SMALL + 6, step, 10, Palette.DIVERGING.get(band));
        }
        drawing.text(Numerals.significant(-largest, 2), left - 4, SMALL + 11, Anchor.END);
        drawing.text(Numerals.significant(largest, 2), SMALL - left + 4, SMALL + 11, Anchor.START);
    }

    private double footnoteHeight() {
        return placed.length < channels.size() ? 16 : 0;
    }

    private void drawFootnote(Drawing drawing, double y) {
        if (!unplaced.isEmpty()) {
            String note = Drawing.fitted("Not shown: " + String.join(", ", unplaced), drawing.width());
            drawing.text(note, drawing.width() / 2, y, Anchor.MIDDLE).with("fill", Palette.MUTED);
        }
    }
}
