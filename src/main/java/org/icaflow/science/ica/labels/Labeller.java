package org.icaflow.science.ica.labels;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.icaflow.science.dipole.Dipole;
import org.icaflow.science.dipole.DipoleFit;
import org.icaflow.science.head.Montage;
import org.icaflow.science.ica.ComponentKind;
import org.icaflow.science.ica.Decomposition;
import org.icaflow.science.ica.MixedSignals;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Parallel;
import org.icaflow.science.signal.PowerSpectrum;
import org.jspecify.annotations.Nullable;

/**
 * Suggests a kind for each component. The rules are tried in the order mains, eye, heart, muscle, channel and brain; the
 * first that applies gives the label. The thresholds are ours, and docs/ica.md states them.
 */
public final class Labeller {
    private static final double[] MAINS = {50, 60};
    private static final double MAINS_SHARE = 0.4;
    private static final double MAINS_PEAK = 10;
    private static final double EYE_DOMINANCE = 3;
    private static final double EYE_SLOW_SHARE = 0.7;
    private static final double EYE_FASTEST_PEAK = 4;
    private static final double EYE_KURTOSIS = 5;

    /** The eyes lie below the sphere's equator, and their dipoles no more than this many millimetres above it. */
    private static final double EYE_HIGHEST_DIPOLE = 10;

    private static final double BEAT_HEIGHT = 3;
    private static final double BEAT_REGULARITY = 0.7;
    private static final double SLOWEST_PULSE = 35;
    private static final double FASTEST_PULSE = 180;

    /** Muscle is judged from this many Hz, above the beta rhythm, and needs 5 Hz more. */
    private static final double MUSCLE_FROM = 30;

    private static final double MUSCLE_RATIO = 0.7;

    /** The spectra of components are kept up to here. */
    public static final double HIGHEST_HERTZ = 130;

    /** Up to this ratio a spectrum is flat, as any white noise is, and the topography must speak for muscle too. */
    private static final double FLAT_RATIO = 2;

    /** A dipole this many millimetres inside the brain is no muscle. */
    private static final double DEEP = 15;

    private static final double ONE_CHANNEL = 0.2;
    private static final double RHYTHM_PEAK = 2;

    private final Montage montage;
    private final double rate;
    private final double highest;
    private final Optional<String> noDipoles;
    private final @Nullable DipoleFit dipoles;

    private record Evidence(
            Topography map,
            TimeCourse course,
            PowerSpectrum spectrum,
            @Nullable Dipole dipole) {
        Optional<ComponentLabel> label(boolean applies, ComponentKind kind, String format, Object... figures) {
            return applies
                    ? Optional.of(
                            new ComponentLabel(kind, String.format(Locale.ROOT, format, figures), spectrum, dipole))
                    : Optional.empty();
        }
    }

    /**
     * @param lowPass the filter's upper edge in Hz, or 0 for none
     * @param potentials false where the channels are a surface Laplacian, which no dipole's potentials describe
     */
    public Labeller(Montage montage, double rate, double lowPass, boolean potentials) {
        this.montage = montage;
        this.rate = rate;
        highest = Math.min(0.45 * rate, lowPass > 0 ? 0.95 * lowPass : rate);
        noDipoles = potentials ? DipoleFit.obstacle(montage) : Optional.of("the channels are a surface Laplacian");
        dipoles = noDipoles.isPresent() ? null : new DipoleFit(montage);
    }

    /** What the dipoles lack, as a sentence without its full stop. */
    public Optional<String> dipoleWarning() {
        if (noDipoles.isPresent() || montage.unplaced().isEmpty()) {
            return noDipoles.map(why -> "no dipoles are fitted, because " + why);
        }
        return Optional.of("the dipoles are fitted without " + String.join(", ", montage.unplaced())
                + ", whose positions are not known");
    }

    /** Why no component of these data can get the label, as a clause. */
    public Optional<String> blindness(ComponentKind kind) {
        return Optional.ofNullable(
                switch (kind) {
                    case EYE -> Topography.seesEyes(montage) ? null : "no electrode is known to lie near the eyes";
                    case MUSCLE -> seesMuscle() ? null : "the filter or the rate leaves too little above 30 Hz";
                    case CHANNEL -> Topography.tellsOneChannel(montage) ? null : "there are too few channels";
                    case MAINS -> rate > 2 * MAINS[0] ? null : "the rate is too low to hold the mains frequency";
                    default -> null;
                });
    }

    /** For each component of the fit, from the samples that it was fitted to. */
    public List<ComponentLabel> label(Decomposition fit, MixedSignals signals) {
        Matrix courses = fit.components(signals.values());
        return Parallel.map(fit.order(), k -> label(fit.mixing().column(k), courses.row(k), signals.runs()));
    }

    public ComponentLabel label(double[] pattern, double[] course, int[] runs) {
        Evidence seen = new Evidence(
                new Topography(pattern, montage),
                new TimeCourse(course, runs, rate),
                PowerSpectrum.of(course, runs, rate).upTo(HIGHEST_HERTZ),
                dipoles == null ? null : dipoles.fit(pattern));
        return mains(seen)
                .or(() -> eye(seen))
                .or(() -> heart(seen))
                .or(() -> muscle(seen))
                .or(() -> channel(seen))
                .or(() -> brain(seen))
                .orElseGet(
                        () -> new ComponentLabel(ComponentKind.OTHER, "no rule applies", seen.spectrum, seen.dipole));
    }

    private static Optional<ComponentLabel> mains(Evidence seen) {
        PowerSpectrum spectrum = seen.spectrum;
        double reach = Math.max(1, 1.5 * spectrum.step());
        for (double hertz : MAINS) {
            double line = spectrum.power(hertz - reach, hertz + reach);
            double share =
                    (line + spectrum.power(2 * hertz - reach, 2 * hertz + reach)) / spectrum.power(1, Double.MAX_VALUE);
            if (share >= MAINS_SHARE
                    && line / (2 * reach) >= MAINS_PEAK * median(spectrum, hertz - 8 * reach, hertz + 8 * reach)) {
                return seen.label(
                        true,
                        ComponentKind.MAINS,
                        "%.0f%% of its power lies in a narrow peak at %.0f Hz or twice that",
                        100 * share,
                        hertz);
            }
        }
        return Optional.empty();
    }

    private static Optional<ComponentLabel> eye(Evidence seen) {
        double slow = seen.spectrum.power(0.5, 8) / seen.spectrum.power(0.5, 40);
        double kurtosis = seen.course.kurtosis();
        boolean atEyes = seen.map.peaksNearEyes()
                && seen.map.eyeDominance() >= EYE_DOMINANCE
                && seen.map.runnerUp() > ONE_CHANNEL;
        boolean unlikeCortex = kurtosis >= EYE_KURTOSIS
                || seen.dipole == null
                || seen.dipole.place().z() <= EYE_HIGHEST_DIPOLE;
        return seen.label(
                atEyes && unlikeCortex && slow >= EYE_SLOW_SHARE && seen.spectrum.peak(0.5, 40) <= EYE_FASTEST_PEAK,
                ComponentKind.EYE,
                "it is strongest near the eyes, at %s, with %.0f%% of its power below 8 Hz and a kurtosis of %.1f",
                seen.map.peakChannel(),
                100 * slow,
                kurtosis);
    }

    private static Optional<ComponentLabel> heart(Evidence seen) {
        TimeCourse.Beats beats = seen.course.beats();
        return seen.label(
                beats.height() >= BEAT_HEIGHT
                        && beats.regularity() >= BEAT_REGULARITY
                        && beats.perMinute() >= SLOWEST_PULSE
                        && beats.perMinute() <= FASTEST_PULSE,
                ComponentKind.HEART,
                "it has sharp peaks %.0f times a minute, %.0f%% of them at a regular interval",
                beats.perMinute(),
                100 * beats.regularity());
    }

    private boolean seesMuscle() {
        return highest >= MUSCLE_FROM + 5;
    }

    private Optional<ComponentLabel> muscle(Evidence seen) {
        double fast = median(seen.spectrum, MUSCLE_FROM, Math.min(48, highest));
        if (highest > 65) {
            fast = Math.max(fast, median(seen.spectrum, 48, Math.min(95, highest)));
        }
        double ratio = fast / median(seen.spectrum, 3, 15);
        boolean inBrain = seen.dipole != null && seen.dipole.isDipolar() && seen.dipole.depth() >= DEEP;
        boolean placed = seen.map.peaksAtRim() || (seen.dipole != null && !seen.dipole.isDipolar());
        boolean ownNoise = seen.map.runnerUp() <= ONE_CHANNEL && !seen.map.peaksAtRim();
        return seen.label(
                seesMuscle() && ratio >= (placed && !inBrain && !ownNoise ? MUSCLE_RATIO : FLAT_RATIO),
                ComponentKind.MUSCLE,
                "its spectrum above 30 Hz is %.1f times as high as from 3 to 15 Hz, and it is strongest at %s",
                ratio,
                seen.map.peakChannel());
    }

    private static Optional<ComponentLabel> channel(Evidence seen) {
        return seen.label(
                seen.map.runnerUp() <= ONE_CHANNEL && Double.isNaN(rhythm(seen.spectrum)),
                ComponentKind.CHANNEL,
                "no other electrode has more than %.0f%% of the weight at %s",
                100 * seen.map.runnerUp(),
                seen.map.peakChannel());
    }

    private static Optional<ComponentLabel> brain(Evidence seen) {
        double rhythm = rhythm(seen.spectrum);
        String peak =
                Double.isNaN(rhythm) ? "" : String.format(Locale.ROOT, ", and it has a rhythm at %.1f Hz", rhythm);
        return seen.dipole == null
                ? seen.label(!peak.isEmpty(), ComponentKind.BRAIN, "it looks like no artefact%s", peak)
                : seen.label(
                        seen.dipole.isDipolar(),
                        ComponentKind.BRAIN,
                        "one dipole explains %.0f%% of its topography%s",
                        100 * (1 - seen.dipole.residualVariance()),
                        peak);
    }

    /** The frequency from 5 to 30 Hz that stands out most from both its flanks, if any does; else NaN. */
    private static double rhythm(PowerSpectrum spectrum) {
        double best = Double.NaN;
        double most = RHYTHM_PEAK;
        for (int hertz = 5; hertz <= 30; hertz++) {
            double flanks = Math.max(median(spectrum, hertz - 4, hertz - 2), median(spectrum, hertz + 2, hertz + 4));
            double height = median(spectrum, hertz - 1, hertz + 1) / flanks;
            if (height > most) {
                most = height;
                best = spectrum.peak(hertz - 1, hertz + 1);
            }
        }
        return best;
    }

    /** Of the density, which a narrow peak does not move. */
    private static double median(PowerSpectrum spectrum, double from, double to) {
        return Descriptive.median(spectrum.between(from, to));
    }
}
