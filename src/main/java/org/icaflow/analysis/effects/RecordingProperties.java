package org.icaflow.analysis.effects;

import static org.icaflow.science.effects.Control.ABOVE_4_HZ;
import static org.icaflow.science.effects.Control.BELOW_20_HZ;
import static org.icaflow.science.effects.Control.COMMON_REFERENCE;
import static org.icaflow.science.effects.Control.EQUAL_AMPLITUDE;
import static org.icaflow.science.effects.Control.REGRESSED;
import static org.icaflow.science.effects.Property.number;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.analysis.effects.RecordingProfile.Facts;
import org.icaflow.engine.Input;
import org.icaflow.science.effects.Control;
import org.icaflow.science.effects.Covariate;
import org.icaflow.science.effects.Nuisances;
import org.icaflow.science.effects.Property;
import org.icaflow.science.effects.Property.Gap;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Vectors;

/** Lists the properties of a study's recordings, and knows which of them the pipeline keeps from the classifier. */
final class RecordingProperties {
    /** A change of state or a diagnosis moves the overall amplitude by about as much. */
    private static final double USUAL_GAIN = 1.25;

    /** A low-pass from here down leaves under 2% of the amplitude at 50 Hz. */
    private static final double BELOW_MAINS = 30;

    private final int[] recordingOf;
    private final List<Facts> facts = new ArrayList<>();

    /** Of the recordings that have rows. */
    private final Map<Integer, Nuisances> measured = new TreeMap<>();

    RecordingProperties(List<Input> profiles, int[] recordingOf) {
        this.recordingOf = recordingOf;
        for (Input input : profiles) {
            RecordingProfile profile = input.value(RecordingProfile.class);
            Optional.ofNullable(profile.nuisances()).ifPresent(own -> measured.put(facts.size(), own));
            facts.add(profile.facts());
        }
    }

    List<Property> all(ConfoundsStage.Settings settings, List<String> formats) {
        double top = least(measured(Nuisances::top));
        double[] amplitudes = measured(Nuisances::amplitude);
        double[] rates = stored(Facts::rate);
        double highpass = least(stored(Facts::highpass));
        boolean noMains =
                top <= BELOW_MAINS || facts.stream().allMatch(one -> one.mainsFrequency() == 0 || one.notched());
        List<Property> all = new ArrayList<>(List.of(
                // The mean of a short recording strays farther from zero than that of a long one.
                number(
                                "offset",
                                "the DC offset",
                                ABOVE_4_HZ,
                                "µV",
                                Gap.of(Descriptive.mean(amplitudes) / 2),
                                stored(Facts::offset))
                        .harmlessIf(!settings.keepsOffset(), "no input keeps it")
                        .harmlessIf(highpass > 0, "the high-pass removes it"),
                number(
                        "gain",
                        "the overall amplitude",
                        EQUAL_AMPLITUDE,
                        "µV",
                        (low, high) -> high > USUAL_GAIN * low,
                        amplitudes),
                number("rate", "the stored sampling rate", BELOW_20_HZ, "Hz", Gap.ANY, rates)
                        .harmlessIf(
                                top < 45 && top <= 0.35 * least(rates),
                                "the low-pass lies below every file's Nyquist frequency"),
                category("format", "the file format", BELOW_20_HZ, formats),
                number("length", "the length of the recordings", REGRESSED, "s", Gap.ANY, stored(Facts::seconds))
                        .harmlessIf(true, "all segments have one length"),
                number(
                                "mains",
                                "mains interference",
                                BELOW_20_HZ,
                                "%",
                                Gap.of(100 * RecordingProfile.AUDIBLE_MAINS),
                                stored(one -> 100 * one.mains()))
                        .harmlessIf(noMains, "the filters leave none"),
                number(
                                "mains-frequency",
                                "the mains frequency",
                                BELOW_20_HZ,
                                "Hz",
                                Gap.ANY,
                                stored(one -> one.mainsFrequency() == 0 ? Double.NaN : one.mainsFrequency()))
                        .harmlessIf(noMains, "the filters leave none"),
                number(
                        "dropped",
                        "the share of dropped segments",
                        REGRESSED,
                        "%",
                        Gap.of(5),
                        stored(one -> 100 * one.dropped())),
                number(
                        "repaired",
                        "the number of repaired channels",
                        REGRESSED,
                        "",
                        Gap.of(1),
                        stored(Facts::repaired))));
        String referenced = "the pipeline gives all one reference";
        Stream.of(
                        muscle(),
                        number("eyes", "eye activity", REGRESSED, "%", Gap.of(1), segments(Nuisances::eyes)),
                        number("blinks", "the rate of blinks", REGRESSED, "a minute", Gap.of(2), stored(Facts::blinks))
                                .harmlessIf(
                                        facts.stream().allMatch(one -> one.eyeDirections() > 0),
                                        "eye activity is projected out"),
                        number(
                                "eye-directions",
                                "how much eye activity was projected out",
                                REGRESSED,
                                "",
                                Gap.of(1),
                                stored(one -> Double.isNaN(one.blinks()) ? Double.NaN : one.eyeDirections())),
                        number(
                                "low-pass",
                                "the recordings' low-pass filters",
                                BELOW_20_HZ,
                                "dB",
                                Gap.of(3),
                                measured(Nuisances::highSlope)),
                        number(
                                "high-pass",
                                "the recordings' high-pass filters",
                                ABOVE_4_HZ,
                                "dB",
                                Gap.of(3),
                                measured(Nuisances::lowSlope)),
                        // An edge an octave outside the kept band does not reach it.
                        number(
                                "stated-low-pass",
                                "the low-pass that the files state",
                                BELOW_20_HZ,
                                "Hz",
                                Gap.ANY,
                                stored(one -> Math.min(2 * top, one.stated().lowpass()))),
                        number(
                                "stated-high-pass",
                                "the high-pass that the files state",
                                ABOVE_4_HZ,
                                "Hz",
                                Gap.ANY,
                                stored(one ->
                                        Math.max(highpass / 2, one.stated().highpass()))),
                        number(
                                        "reference",
                                        "the recordings' references",
                                        COMMON_REFERENCE,
                                        "",
                                        Gap.of(0.2),
                                        measured(Nuisances::correlation))
                                .harmlessIf(settings.referenced(), referenced),
                        category(
                                        "stated-reference",
                                        "the reference that the files state",
                                        COMMON_REFERENCE,
                                        facts.stream()
                                                .map(one -> one.stated().reference())
                                                .toList())
                                .harmlessIf(settings.referenced(), referenced))
                .filter(one -> Arrays.stream(one.terms())
                        .flatMapToDouble(Arrays::stream)
                        .anyMatch(Double::isFinite))
                .forEach(all::add);
        return all;
    }

    /** The rim against the centre. The rim's own power must differ too, or a rhythm at the centre would pass for it. */
    private Property muscle() {
        double[][] rim = segments(Nuisances::muscle);
        double[] centre = segments(one -> new double[][] {one.centre()})[0];
        double[][] relative =
                Arrays.stream(rim).map(part -> Vectors.minus(part, centre)).toArray(double[][]::new);
        return number("muscle", "muscle activity", BELOW_20_HZ, "dB", Gap.of(1.5), relative)
                .witnessedBy(rim);
    }

    private Property category(String name, String words, Control control, List<String> cells) {
        Covariate coding = Covariate.of(name, cells);
        double[][] terms = Arrays.stream(coding.terms(cells))
                .map(term -> Indices.pick(term, recordingOf))
                .toArray(double[][]::new);
        return Property.coded(coding, words, control, terms, false);
    }

    private static double least(double[] values) {
        return Arrays.stream(values).filter(Double::isFinite).min().orElse(0);
    }

    /** By row, as are the next two. */
    private double[] stored(ToDoubleFunction<Facts> figure) {
        return Indices.pick(facts.stream().mapToDouble(figure).toArray(), recordingOf);
    }

    private double[] measured(ToDoubleFunction<Nuisances> figure) {
        double[] each = new double[facts.size()];
        measured.forEach((recording, own) -> each[recording] = figure.applyAsDouble(own));
        return Indices.pick(each, recordingOf);
    }

    private double[][] segments(Function<Nuisances, double[][]> terms) {
        List<double[][]> each = measured.values().stream().map(terms).toList();
        return IntStream.range(
                        0, each.stream().mapToInt(own -> own.length).min().orElse(0))
                .mapToObj(term -> each.stream()
                        .flatMapToDouble(own -> Arrays.stream(own[term]))
                        .toArray())
                .toArray(double[][]::new);
    }
}
