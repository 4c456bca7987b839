package org.icaflow.report.figure;

import java.util.ArrayList;
import java.util.List;
import org.icaflow.base.Numerals;

/** A range of values with round ticks. */
public record Axis(double from, double to, Scale scale, List<Double> ticks) {
    private static final int INTERVALS = 5;

    /** The least round range that holds the values; from may exceed to where there are none. */
    public static Axis covering(double from, double to, Scale scale) {
        if (!(from <= to)) {
            return covering(scale == Scale.LOG ? 1 : 0, 1, scale);
        }
        if (scale == Scale.LOG) {
            return logarithmic(from / 1.1, to * 1.1);
        }
        double size = Math.max(Math.abs(from), Math.abs(to));
        if (to - from <= 1e-9 * size) {
            double margin = size == 0 || scale == Scale.WHOLE ? Math.max(1, size / 1000) : size / 10;
            return covering(size == 0 ? 0 : from - margin, to + margin, scale);
        }
        double step = roundStep((to - from) / INTERVALS);
        step = scale == Scale.WHOLE ? Math.max(step, 1) : step;
        long first = (long) Math.floor(from / step + 1e-9);
        long last = (long) Math.ceil(to / step - 1e-9);
        List<Double> ticks = new ArrayList<>();
        for (long i = first; i <= last; i++) {
            ticks.add(i * step);
        }
        return new Axis(first * step, last * step, scale, ticks);
    }

    /** Just this range, which is not empty, with the round ticks that fall within it. */
    static Axis exactly(double from, double to, Scale scale) {
        List<Double> ticks = covering(from, to, scale == Scale.LOG ? Scale.LINEAR : scale).ticks().stream()
                .filter(tick -> tick >= from && tick <= to)
                .toList();
        return new Axis(from, to, scale, ticks);
    }

    /** From 0 at the axis's beginning to 1 at its end. */
    public double share(double value) {
        return scale == Scale.LOG
                ? StrictMath.log(value / from) / StrictMath.log(to / from)
                : (value - from) / (to - from);
    }

    String label(double tick) {
        return scale == Scale.PERCENT ? Numerals.significant(100 * tick, 10) + "%" : Numerals.significant(tick, 10);
    }

    /** 1, 2 or 5 times a power of ten. */
    private static double roundStep(double wanted) {
        double power = StrictMath.pow(10, Math.floor(StrictMath.log10(wanted)));
        double multiple = wanted / power;
        return power * (multiple < 1.3 ? 1 : multiple < 2.8 ? 2 : multiple < 6.5 ? 5 : 10);
    }

    private static Axis logarithmic(double from, double to) {
        double decades = StrictMath.log10(to / from);
        if (decades < 0.7) {
            return exactly(from, to, Scale.LOG);
        }
        int[] multiples = decades < 2.5 ? new int[] {1, 2, 5} : new int[] {1};
        int stride = 1 + (int) (decades / 7);
        List<Double> ticks = new ArrayList<>();
        for (int power = (int) Math.floor(StrictMath.log10(from)); power <= StrictMath.log10(to); power += stride) {
            for (int multiple : multiples) {
                double tick = multiple * StrictMath.pow(10, power);
                if (tick >= from && tick <= to) {
                    ticks.add(tick);
                }
            }
        }
        return new Axis(from, to, Scale.LOG, ticks);
    }
}
