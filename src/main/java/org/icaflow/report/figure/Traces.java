package org.icaflow.report.figure;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.icaflow.base.Numerals;
import org.icaflow.report.Outline;
import org.icaflow.report.figure.Drawing.Anchor;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Matrix;

/** A few seconds of a signal, channel under channel, with parts of it shaded. */
public final class Traces {
    private static final double WIDTH = 2 * Drawing.COLUMN;
    private static final double LEFT = 84;
    private static final double RIGHT = WIDTH - 16;
    private static final double TOP = 40;
    private static final double ROW = 24;

    /** A trace is cut off this many rows from its own. */
    private static final double REACH = 1.5;

    /** So many points of each channel are drawn at most, which keeps the page small. */
    private static final int POINTS = 500;

    private static final String SHADE = "#f4a582";

    private final Matrix samples;
    private final double start;
    private final double seconds;
    private final Drawing drawing;

    /** Seconds from the recording's beginning. */
    public record Shaded(double from, double to) {}

    private Traces(Matrix samples, double start, double rate) {
        this.samples = samples;
        this.start = start;
        seconds = samples.columns() / rate;
        drawing = new Drawing(WIDTH, bottom() + 44);
    }

    /** @param samples channels by samples; a NaN leaves a gap */
    public static Drawing draw(
            List<String> channels, Matrix samples, double start, double rate, String unit, List<Shaded> shaded) {
        Traces traces = new Traces(samples, start, rate);
        traces.shade(shaded);
        traces.drawTimes();
        double step = traces.stepBetweenRows();
        for (int channel = 0; channel < channels.size(); channel++) {
            double y = TOP + ROW * (channel + 0.5);
            traces.drawing.text(Drawing.fitted(channels.get(channel), LEFT - 8), LEFT - 6, y, Anchor.END);
            traces.drawing.stroke(traces.trace(samples.row(channel), y, step), Palette.INK, 0.7);
        }
        traces.drawing.line(RIGHT, 2, RIGHT, 2 + ROW, Palette.INK);
        traces.drawing.text(Numerals.significant(step, 2) + " " + unit, RIGHT - 6, 2 + ROW / 2, Anchor.END);
        return traces.drawing;
    }

    /** Overlapping parts are joined, so that the shade has one strength. */
    private void shade(List<Shaded> parts) {
        double reached = start;
        for (Shaded part :
                parts.stream().sorted(Comparator.comparingDouble(Shaded::from)).toList()) {
            double from = Math.max(reached, part.from());
            double to = Math.min(start + seconds, part.to());
            if (from < to) {
                drawing.rectangle(x(from), TOP - 8, x(to) - x(from), bottom() - TOP + 8, SHADE)
                        .with("fill-opacity", "0.45");
                reached = to;
            }
        }
    }

    private void drawTimes() {
        double step = rounded(seconds / 12);
        for (double tick = Math.ceil(start / step); tick * step <= start + seconds; tick++) {
            drawing.line(x(tick * step), TOP - 8, x(tick * step), bottom(), Palette.GRID);
            drawing.text(Numerals.significant(tick * step, 7), x(tick * step), bottom() + 12, Anchor.MIDDLE);
        }
        drawing.text("Time (s)", (LEFT + RIGHT) / 2, bottom() + 32, Anchor.MIDDLE);
    }

    /** Each stretch of samples is drawn by its two extremes, so that no spike is lost. */
    private Outline trace(double[] row, double y, double step) {
        double middle = Descriptive.quantile(row, 0.5);
        int stride = Math.max(1, (int) Math.ceil(2.0 * row.length / POINTS));
        Outline outline = new Outline();
        boolean drawn = false;
        for (int from = 0; from < row.length; from += stride) {
            int least = from;
            int most = from;
            for (int i = from; i < Math.min(row.length, from + stride); i++) {
                least = row[i] < row[least] ? i : least;
                most = row[i] > row[most] ? i : most;
            }
            for (int i : IntStream.of(least, most).distinct().sorted().toArray()) {
                double across = LEFT + (RIGHT - LEFT) * i / row.length;
                double down = y - ROW * Math.max(-REACH, Math.min(REACH, (row[i] - middle) / step));
                if (Double.isFinite(down)) {
                    outline = drawn ? outline.line(across, down) : outline.move(across, down);
                }
                drawn = Double.isFinite(down);
            }
        }
        return outline;
    }

    /** From the middle half of the usual channel's samples, which an artefact does not move. */
    private double stepBetweenRows() {
        double spread = Descriptive.quantile(
                Arrays.stream(samples.values())
                        .mapToDouble(row -> Descriptive.quantile(row, 0.75) - Descriptive.quantile(row, 0.25))
                        .toArray(),
                0.5);
        return spread > 0 ? rounded(3 * spread) : 50;
    }

    /** Up to 1, 2 or 5 times a power of ten. */
    private static double rounded(double value) {
        double power = StrictMath.pow(10, Math.floor(StrictMath.log10(value)));
        return power
                * DoubleStream.of(1, 2, 5)
                        .filter(factor -> factor * power >= value)
                        .findFirst()
                        .orElse(10);
    }

    private double x(double time) {
        return LEFT + (RIGHT - LEFT) * (time - start) / seconds;
    }

    private double bottom() {
        return TOP + ROW * samples.rows() + 10;
    }
}
