package org.icaflow.science.signal.quality;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.icaflow.base.StoredAs;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.signal.PowerSpectrum;

/** The frequencies at which a study hums. All its recordings get the same notches, or those would tell them apart. */
@StoredAs("Mains")
public record Mains(List<Double> frequencies) {
    /** Both systems, with their first harmonics. */
    private static final double[] CANDIDATES = {50, 60, 100, 120, 150, 180, 200, 240, 250, 300};

    /** In standard errors: of one channel of one recording, and of the mean of all. */
    private static final double PLAIN = 6;

    private static final double POOLED = 4;

    /** How far one frequency stands above those around it, in standard errors of the log power. */
    @StoredAs("MainsPeak")
    public record Peak(double frequency, double highest, double mean) {}

    public static Mains of(List<RecordingSurvey> study) {
        List<Double> found = new ArrayList<>();
        for (double frequency : CANDIDATES) {
            List<Peak> peaks = study.stream()
                    .flatMap(survey -> survey.peaks().stream())
                    .filter(peak -> peak.frequency() == frequency)
                    .toList();
            if (peaks.stream().anyMatch(peak -> peak.highest() > PLAIN)
                    || peaks.stream().mapToDouble(Peak::mean).sum() > POOLED * Math.sqrt(peaks.size())) {
                found.add(frequency);
            }
        }
        return new Mains(found);
    }

    /** @param windows how many went into each channel's spectrum */
    static List<Peak> peaks(List<PowerSpectrum> channels, int[] windows) {
        List<Peak> peaks = new ArrayList<>();
        for (double frequency : CANDIDATES) {
            double[] heights = IntStream.range(0, windows.length)
                    .mapToDouble(i -> logRatio(channels.get(i), frequency) * Math.sqrt(windows[i]))
                    .filter(Double::isFinite)
                    .toArray();
            if (heights.length > 0) {
                peaks.add(new Peak(frequency, heights[Vectors.indexOfLargest(heights)], Descriptive.mean(heights)));
            }
        }
        return peaks;
    }

    /** Against the higher side, so that the shoulder of a filter is no peak. NaN beyond the spectrum's end. */
    private static double logRatio(PowerSpectrum spectrum, double frequency) {
        double half = Math.max(0.3, spectrum.step() * 0.6);
        double gap = Math.max(1, 2 * spectrum.step());
        double width = Math.max(3, 2 * spectrum.step());
        double around = Math.max(
                Descriptive.median(spectrum.between(frequency - gap - width, frequency - gap)),
                Descriptive.median(spectrum.between(frequency + gap, frequency + gap + width)));
        return StrictMath.log(Descriptive.mean(spectrum.between(frequency - half, frequency + half)) / around);
    }
}
