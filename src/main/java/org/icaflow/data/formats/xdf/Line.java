package org.icaflow.data.formats.xdf;

import java.util.function.IntToDoubleFunction;

/** A straight line through a point. */
record Line(double x, double y, double slope) {
    private static final int REWEIGHTINGS = 30;

    double at(double other) {
        return y + slope * (other - x);
    }

    /**
     * The weighted least-squares line through the points from one index to before another.
     *
     * @param slope taken where the points fix none
     */
    static Line fit(
            int from,
            int to,
            IntToDoubleFunction xs,
            IntToDoubleFunction ys,
            IntToDoubleFunction weights,
            double slope) {
        double total = 0;
        double meanX = 0;
        double meanY = 0;
        double squares = 0;
        double products = 0;
        for (int i = from; i < to; i++) {
            double weight = weights.applyAsDouble(i);
            double dx = xs.applyAsDouble(i) - meanX;
            double dy = ys.applyAsDouble(i) - meanY;
            double share = weight / (total + weight);
            squares += total * share * dx * dx;
            products += total * share * dx * dy;
            meanX += share * dx;
            meanY += share * dy;
            total += weight;
        }
        return new Line(meanX, meanY, squares > 0 ? products / squares : slope);
    }

    /** Huber's regression: a point further from the line than {@code usual} pulls on it no more than one at that distance. */
    static Line robust(double[] xs, double[] ys, double usual) {

        Line line = fit(0, xs.length, i -> xs[i], i -> ys[i], i -> 1, 0);
        for (int round = 0; round < REWEIGHTINGS; round++) {
            Line last = line;
            line = fit(
                    0,
                    xs.length,
                    i -> xs[i],
                    i -> ys[i],
                    i -> usual / Math.max(usual, Math.abs(ys[i] - last.at(xs[i]))),
                    0);
        }
        return line;
    }
}
