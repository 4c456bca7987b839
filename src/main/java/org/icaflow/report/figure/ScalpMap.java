package org.icaflow.report.figure;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.icaflow.base.Numerals;
import org.icaflow.report.Outline;
import org.icaflow.report.figure.Drawing.Anchor;
import org.icaflow.science.head.Montage;
import org.icaflow.science.head.Position;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Vectors;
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

    /** Colour reaches this far from a lone electrode, about 3.5 cm, and fills the gaps of the 10-20 system. */
    private static final double REACH = 0.25;

    /** More electrodes than this leave smaller gaps. */
    private static final int DENSE = 48;

    private static final double DENSE_REACH = 0.17;

    private static final double LINE = 16;

    private final List<String> channels;
    private final List<String> unplaced;

    /** The indices of the channels whose place is known, and those places. */
    private final int[] placed;

    private final List<ScalpPosition> places;

    /** What a mark on an electrode says. Each has a shape of its own, and a line in the key. */
    public enum Mark {
        SIGNIFICANT("significant", "m-3.4 0a3.4 3.4 0 1 1 0 .1z", Palette.PAPER),
        SAME_SIGN("same sign in every fold", "m-1-4h2v3h3v2h-3v3h-2v-3h-3v-2h3z", Palette.INK);

        private final String meaning;
        private final String shape;
        private final String colour;

        Mark(String meaning, String shape, String colour) {
            this.meaning = meaning;
            this.shape = shape;
            this.colour = colour;
        }
    }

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
    public Drawing map(String quantity, double[] values) {
        return map(quantity, values, largest(List.of(values)), new boolean[values.length]);
    }

    /** The largest magnitude at a placed channel in any of these maps: a colour scale that they can share. */
    public double largest(List<double[]> maps) {
        return maps.stream()
                .flatMapToDouble(values -> Arrays.stream(placed).mapToDouble(i -> Math.abs(values[i])))
                .filter(Double::isFinite)
                .max()
                .orElse(0);
    }

    public Drawing map(String quantity, double[] values, double limit, boolean[] significant) {
        return map(quantity, values, limit, significant, Mark.SIGNIFICANT);
    }

    /**
     * @param limit the colours run from minus this to plus this
     * @param marked by channel; among bars, a marked channel's name has an asterisk
     */
    public Drawing map(String quantity, double[] values, double limit, boolean[] marked, Mark mark) {
        if (!drawsHeads()) {
            return bars(quantity, values, marked);
        }
        double below = SMALL + 12 + ColourBar.HEIGHT;
        Drawing drawing = new Drawing(SMALL, below + 2 * LINE + footnoteHeight());
        View view = new View(SMALL / 2, SMALL / 2 + 4, 72);
        ColourBar key = new ColourBar(quantity, 0, limit);
        drawField(drawing, view, values, key);
        drawHead(drawing, view);
        key.drawOn(drawing, SMALL / 2, SMALL + 4);
        Outline dots = new Outline();
        Outline marks = new Outline();
        int strongest = placed[0];
        for (int i = 0; i < placed.length; i++) {
            ScalpPosition place = places.get(i);
            boolean isMarked = marked[placed[i]];
            (isMarked ? marks : dots).stamp(view.x(place.x()), view.y(place.y()), isMarked ? mark.shape : "h.1");
            boolean larger = Math.abs(values[placed[i]]) > Math.abs(values[strongest]);
            strongest = larger || Double.isNaN(values[strongest]) ? placed[i] : strongest;
        }
        drawing.stroke(dots, Palette.INK, 2.6).with("stroke-linecap", "round");
        if (Math.abs(values[strongest]) > 0) {
            String peak = Drawing.fitted("Largest at " + channels.get(strongest), SMALL);
            drawing.text(peak, SMALL / 2, below, Anchor.MIDDLE).with("fill", Palette.MUTED);
        }
        if (!marks.isEmpty()) {
            double left = SMALL / 2 - 0.42 * Drawing.widthOf(mark.meaning);
            drawing.fill(marks.stamp(left - 4, below + LINE, mark.shape), mark.colour)
                    .with("stroke", mark.colour.equals(Palette.INK) ? Palette.PAPER : Palette.INK)
                    .with("stroke-width", mark.colour.equals(Palette.INK) ? 0.5 : 1.3);
            drawing.text(mark.meaning, left + 5, below + LINE, Anchor.START).with("fill", Palette.MUTED);
        }
        drawFootnote(drawing, below + 2 * LINE);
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

    private void drawField(Drawing drawing, View view, double[] values, ColourBar key) {
        boolean blank = !(key.reach() > 0 && Double.isFinite(key.reach()));
        String ground = blank ? Palette.PAPER : Palette.DIVERGING.get(0);
        drawing.circle(view.x(0), view.y(0), view.unit * ScalpPosition.HEAD, ground);
        if (blank) {
            return;
        }
        Contours.Placement onHead = (across, down) -> {
            ScalpPosition place = onDisc(across, down);
            return new double[] {view.x(place.x()), view.y(place.y())};
        };
        int[] known = Indices.where(placed.length, i -> Double.isFinite(values[placed[i]]));
        List<ScalpPosition> sites = Arrays.stream(known).mapToObj(places::get).toList();
        key.fill(drawing, interpolate(sites, Indices.pick(values, Indices.pick(placed, known))), onHead);
        Outline unmeasured = Contours.around(onGrid(place -> remoteness(place, sites)), 0, onHead);
        drawing.fill(unmeasured, Palette.PAPER).with("stroke", Palette.GRID);
    }

    /** Positive beyond the electrodes' reach. Each adds a bell, so that neighbours cover the gap between them. */
    private static double remoteness(ScalpPosition place, List<ScalpPosition> sites) {
        double nearness = 1e-9;
        for (ScalpPosition site : sites) {
            double reaches = place.distanceTo(site) / (sites.size() > DENSE ? DENSE_REACH : REACH);
            nearness += reaches < 3 ? StrictMath.exp(1 - reaches * reaches) : 0;
        }
        return -StrictMath.log(nearness);
    }

    private static double[][] onGrid(ToDoubleFunction<ScalpPosition> valueAt) {
        double[][] field = new double[GRID][GRID];
        for (int row = 0; row < GRID; row++) {
            for (int column = 0; column < GRID; column++) {
                field[row][column] = valueAt.applyAsDouble(onDisc(column / (GRID - 1.0), row / (GRID - 1.0)));
            }
        }
        return field;
    }

    /** Hardy's multiquadric interpolation with a constant term, which passes through every electrode's value. */
    private static double[][] interpolate(List<ScalpPosition> sites, double[] values) {
        int count = sites.size();
        double[][] system = new double[count + 1][];
        Arrays.setAll(system, i -> i < count ? basis(sites.get(i), sites) : Vectors.filled(count + 1, 1));
        system[count][count] = 0;
        // Two channels may share a place, as O9 and I1 do.
        DMatrixRMaj steadied = Matrix.of(system).addToDiagonal(-1e-9).toEjml();
        DMatrixRMaj weights = new DMatrixRMaj(count + 1, 1);
        CommonOps_DDRM.solve(steadied, new DMatrixRMaj(Arrays.copyOf(values, count + 1)), weights);
        return onGrid(place -> Vectors.dot(weights.data, basis(place, sites)));
    }

    private static double[] basis(ScalpPosition place, List<ScalpPosition> sites) {
        double[] basis = Vectors.filled(sites.size() + 1, 1);
        for (int i = 0; i < sites.size(); i++) {
            double distance = place.distanceTo(sites.get(i));
            basis[i] = Math.sqrt(distance * distance + SMOOTHING);
        }
        return basis;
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

    private double footnoteHeight() {
        return placed.length < channels.size() ? LINE : 0;
    }

    private void drawFootnote(Drawing drawing, double y) {
        if (!unplaced.isEmpty()) {
            String note = Drawing.fitted("Not shown: " + String.join(", ", unplaced), drawing.width());
            drawing.text(note, drawing.width() / 2, y, Anchor.MIDDLE).with("fill", Palette.MUTED);
        }
    }
}
