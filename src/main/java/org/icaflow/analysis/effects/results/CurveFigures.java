package org.icaflow.analysis.effects.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.icaflow.report.Block;
import org.icaflow.report.Figure;
import org.icaflow.report.figure.Chart;
import org.icaflow.report.figure.Scale;
import org.icaflow.science.effects.FeatureTests;
import org.icaflow.science.effects.Observations;
import org.icaflow.science.effects.ScalpFeatures;
import org.icaflow.science.features.Column;
import org.icaflow.science.numeric.Indices;

/** Each class's spectrum or event-related potential, at the electrodes where the classes differ most. */
record CurveFigures(EffectResults results) {
    private static final int ELECTRODES = 2;

    /** The waveforms of a headset with so few electrodes are all shown. */
    private static final int FEW_ELECTRODES = 4;

    List<Block> blocks() {
        List<Figure> figures = new ArrayList<>();
        for (TestedInput input : results.shown()) {
            if (input.formsCurves()) {
                electrodes(input, effect -> true).forEach(electrode -> figures.add(curves(input, electrode)));
            }
        }
        if (figures.isEmpty()) {
            results.withBands().ifPresent(input -> {
                List<String> bands = ScalpFeatures.bandPowers(input.columns()).stream()
                        .map(Column::feature)
                        .toList();
                if (bands.size() > 1) {
                    electrodes(input, effect -> bands.contains(effect.column().feature()))
                            .forEach(electrode -> figures.add(bandPowers(input, electrode, bands)));
                }
            });
        }
        return figures.isEmpty() ? List.of() : List.of(new Block.Gallery(figures));
    }

    private List<String> electrodes(TestedInput input, Predicate<Effect> counted) {
        return results.ranked().stream()
                .filter(effect -> effect.isOf(input) && counted.test(effect))
                .map(effect -> effect.column().electrodes().get(0))
                .distinct()
                .limit(input.isWaveform() && input.electrodes().size() <= FEW_ELECTRODES ? FEW_ELECTRODES : ELECTRODES)
                .toList();
    }

    private Figure curves(TestedInput input, String electrode) {
        int[] features = input.at(electrode);
        double[] x = Arrays.stream(features).mapToDouble(input::place).toArray();
        boolean waveform = input.isWaveform();
        Display display = Display.of(input.columns().get(features[0]));
        Chart chart = chart(input, features, x, input.placeTitle(), display.titled(waveform ? "Amplitude" : "Power"));
        Set<Integer> clustered = input.effects().clusters().stream()
                .filter(cluster -> cluster.p() <= FeatureTests.ALPHA)
                .flatMap(cluster -> Arrays.stream(cluster.features()).boxed())
                .collect(Collectors.toSet());
        double half = x.length > 1 ? (x[1] - x[0]) / 2 : 0;
        boolean shaded = false;
        int from = 0;
        for (int i = 0; i < features.length; i++) {
            if (!clustered.contains(features[i])) {
                from = i + 1;
            } else if (i + 1 == features.length || !clustered.contains(features[i + 1])) {
                chart.shade(x[from] - half, x[i] + half);
                shaded = true;
            }
        }
        if (waveform) {
            chart.level("", 0);
        }
        return new Figure(
                input.kind().word() + "-" + electrode,
                (waveform ? "Event-related potential at " : "Power spectrum at ") + electrode,
                bands()
                        + (shaded ? " Grey marks where this electrode is part of a significant cluster." : "")
                        + (waveform ? " Positive is up." : ""),
                chart.draw());
    }

    private Figure bandPowers(TestedInput input, String electrode, List<String> bands) {
        int[] features = Arrays.stream(input.at(electrode))
                .filter(feature -> bands.contains(input.columns().get(feature).feature()))
                .boxed()
                .sorted(Comparator.comparingDouble(
                        feature -> middle(input.columns().get(feature))))
                .mapToInt(Integer::intValue)
                .toArray();
        double[] x = Arrays.stream(features)
                .mapToDouble(feature -> middle(input.columns().get(feature)))
                .toArray();
        Chart chart = chart(
                input,
                features,
                x,
                "Middle of the band (Hz)",
                Display.of(input.columns().get(features[0])).titled("Band power"));
        return new Figure(
                "band-power-" + electrode,
                "Power by band at " + electrode,
                bands() + " The input spectrum gives the whole spectrum.",
                chart.draw());
    }

    private static double middle(Column column) {
        Column.Hertz band = Objects.requireNonNull(column.band());
        return (band.low() + band.high()) / 2;
    }

    private Chart chart(TestedInput input, int[] features, double[] x, String xTitle, String yTitle) {
        Display display = Display.of(input.columns().get(features[0]));
        Chart chart = new Chart(xTitle, Scale.LINEAR, yTitle, Scale.LINEAR);
        List<String> classes = results.design().labels().classes();
        for (int label = 0; label < classes.size(); label++) {
            chart.curve(
                    results.design().name(label),
                    x,
                    display.of(Indices.pick(input.effects().means()[label], features)),
                    display.of(Indices.pick(input.effects().margins()[label], features)));
        }
        return chart;
    }

    private String bands() {
        StudyStructure design = results.design();
        return "Each class's mean over " + design.units() + ", with its 95% confidence interval"
                + (design.observations().strata() > 1
                        ? " for comparisons within a "
                                + (design.observations().unit() == Observations.Unit.PERSON
                                        ? "person."
                                        : "person or recording.")
                        : ".");
    }
}
