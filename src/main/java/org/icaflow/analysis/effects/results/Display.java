package org.icaflow.analysis.effects.results;

import org.icaflow.science.features.Column;
import org.icaflow.science.numeric.Vectors;

/** How a feature's values are shown: a logged power in decibels, and all else as it is. */
record Display(double factor, String unit) {
    static Display of(Column column) {
        if (!column.logged()) {
            return new Display(1, column.unit());
        }
        return column.unit().equals("µV²") || column.unit().equals("µV²/Hz")
                ? new Display(10 / StrictMath.log(10), "dB re 1 " + column.unit())
                : new Display(1, column.unit().isEmpty() ? "natural logarithm" : "ln " + column.unit());
    }

    double[] of(double[] values) {
        return Vectors.scaled(values, factor);
    }

    String titled(String quantity) {
        return unit.isEmpty() ? quantity : quantity + " (" + unit + ")";
    }
}
