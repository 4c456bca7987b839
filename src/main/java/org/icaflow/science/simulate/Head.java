package org.icaflow.science.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.signal.Electrodes;
import org.icaflow.science.signal.ScalpPosition;

/**
 * One simulated person: a source under each electrode, the eyes, and the planted rhythm.
 *
 * @param mixing electrodes by sources
 */
record Head(List<Source> sources, Matrix mixing) {
    private static final List<ScalpPosition> ELECTRODES =
            Electrodes.TEN_TWENTY.stream().map(Head::place).toList();
    private static final ScalpPosition EYES = new ScalpPosition(0, 1.3);

    /** The planted rhythm's root mean square at an effect of 1, in microvolts. */
    private static final double PLANTED = 14;

    /** A bell-shaped peak in a spectrum: its centre and deviation in Hz, and its root mean square in microvolts. */
    record Rhythm(double frequency, double width, double amplitude) {
        double density(double hertz) {
            double away = (hertz - frequency) / width;
            return amplitude * amplitude * StrictMath.exp(-away * away / 2) / (width * Math.sqrt(2 * Math.PI));
        }
    }

    /**
     * Noise with a given spectrum, whose loudness comes and goes.
     *
     * @param background the density at 0 Hz of the part that falls with frequency
     * @param slope the exponent with which it falls
     * @param burstiness the deviation of the logarithm of the loudness
     */
    record Source(double background, double slope, List<Rhythm> rhythms, double burstiness) {
        /** In squared microvolts per Hz. */
        double density(double hertz) {
            double density = background / (1 + StrictMath.pow(hertz, slope));
            for (Rhythm rhythm : rhythms) {
                density += rhythm.density(hertz);
            }
            return density;
        }
    }

    /** The effect changes nothing but the loudness of the planted source. */
    static Head draw(Random random, double effect) {
        List<Source> sources = new ArrayList<>();
        List<double[]> patterns = new ArrayList<>();
        double alphaFrequency = 10 + 0.9 * random.nextGaussian();
        double alpha = around(9, 0.35, random);
        double background = around(40, 0.25, random);
        for (ScalpPosition place : ELECTRODES) {
            double backwards = (1 - place.y()) / 2;
            double sideways = place.x() * place.x();
            List<Rhythm> rhythms = List.of(
                    new Rhythm(6, 1, around(2 + 2 * (1 - backwards), 0.35, random)),
                    new Rhythm(alphaFrequency, 0.8, around(alpha * (0.3 + backwards * backwards), 0.3, random)),
                    new Rhythm(20, 4, around(2.5, 0.25, random)),
                    // Muscle, strongest at the temples.
                    new Rhythm(45, 18, around(1.5 + 2 * sideways, 0.35, random)));
            sources.add(new Source(around(background, 0.4, random), around(1.5, 0.08, random), rhythms, 0.3));
            patterns.add(pattern(place, 0.3, random));
        }
        sources.add(new Source(0, 1, List.of(new Rhythm(1, 1.2, around(18, 0.4, random))), 0.9));
        patterns.add(pattern(EYES, 0.5, random));

        Rhythm planted = new Rhythm(22, 3, effect * around(PLANTED, 0.12, random));
        sources.add(new Source(0, 1, List.of(planted), 0.25));
        patterns.add(pattern(place(SimulatedStudy.PLANTED_ELECTRODE), 0.25, random));
        return new Head(sources, Matrix.of(patterns.toArray(double[][]::new)).transpose());
    }

    /** How strongly each electrode sees a source that lies near a place. */
    private static double[] pattern(ScalpPosition near, double spread, Random random) {
        ScalpPosition source =
                new ScalpPosition(near.x() + 0.04 * random.nextGaussian(), near.y() + 0.04 * random.nextGaussian());
        return ELECTRODES.stream()
                .mapToDouble(electrode -> electrode.distanceTo(source) / spread)
                .map(away -> StrictMath.exp(-away * away / 2))
                .toArray();
    }

    /** A log-normal draw. */
    private static double around(double median, double spread, Random random) {
        return median * StrictMath.exp(spread * random.nextGaussian());
    }

    private static ScalpPosition place(String electrode) {
        return ScalpPosition.of(electrode).orElseThrow();
    }
}
