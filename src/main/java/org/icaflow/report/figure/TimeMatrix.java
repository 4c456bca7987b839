package org.icaflow.report.figure;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.icaflow.science.numeric.Matrix;

/**
 * Values for each pair of times, as filled contours with the training time upwards.
 *
 * @param values training times by test times, at even steps
 * @param from the first time, in milliseconds
 */
public record TimeMatrix(Matrix values, double from, double to) {
    private static final double LEFT = 66;
    private static final double TOP = 12;
    private static final double SIDE = 350;
    private static final double BOTTOM = TOP + SIDE;

    /** Colours reach at least this far from the middle, so that mere noise stays pale. */
    private static final double LEAST_REACH = 0.1;

    /** @param outlined by cell, row after row */
    public Drawing draw(String quantity, double middle, IntPredicate outlined) {
        int size = values.rows();
        double reach = Arrays.stream(values.values())
                .flatMapToDouble(Arrays::stream)
                .map(value -> Math.abs(value - middle))
                .max()
                .orElse(0);
        ColourBar key = new ColourBar(quantity, middle, Math.max(LEAST_REACH, Math.ceil(100 * reach) / 100));
        Drawing drawing = new Drawing(Drawing.COLUMN, BOTTOM + 52 + ColourBar.HEIGHT);
        Contours.Placement inPlot = (across, up) -> new double[] {LEFT + SIDE * across, BOTTOM - SIDE * up};
        drawing.rectangle(LEFT, TOP, SIDE, SIDE, Palette.DIVERGING.get(0));
        key.fill(drawing, values.values(), inPlot);
        double[][] inside = new double[size][size];
        IntStream.range(0, size * size).filter(outlined).forEach(cell -> inside[cell / size][cell % size] = 1);
        drawing.stroke(Contours.around(inside, 0.5, inPlot), Palette.INK, 1.2);
        drawing.line(LEFT, BOTTOM, LEFT + SIDE, TOP, Palette.MUTED).with("stroke-dasharray", "3 3");
        drawing.rectangle(LEFT, TOP, SIDE, SIDE, "none").with("stroke", Palette.MUTED);
        Axis axis = Axis.exactly(from, to, Scale.LINEAR);
        for (double tick : axis.ticks()) {
            double along = SIDE * axis.share(tick);
            drawing.line(LEFT + along, BOTTOM, LEFT + along, BOTTOM + 4, Palette.MUTED);
            drawing.text(axis.label(tick), LEFT + along, BOTTOM + 14, Drawing.Anchor.MIDDLE);
            drawing.line(LEFT - 4, BOTTOM - along, LEFT, BOTTOM - along, Palette.MUTED);
            drawing.text(axis.label(tick), LEFT - 6, BOTTOM - along, Drawing.Anchor.END);
        }
        drawing.text("Test time (ms)", LEFT + SIDE / 2, BOTTOM + 33, Drawing.Anchor.MIDDLE);
        drawing.text("Training time (ms)", -TOP - SIDE / 2, 11, Drawing.Anchor.MIDDLE)
                .with("transform", "rotate(-90)");
        key.drawOn(drawing, LEFT + SIDE / 2, BOTTOM + 50);
        return drawing;
    }
}
