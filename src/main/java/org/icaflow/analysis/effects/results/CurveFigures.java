package org.icaflow.analysis.effects.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.icaflow.analysis.effects.TestedFeatures;
import org.icaflow.report.Block;
import org.icaflow.report.Figure;
import org.icaflow.report.figure.Chart;
import org.icaflow.report.figure.Drawing;
import org.icaflow.report.figure.Scale;
import org.icaflow.science.effects.Effects;
import org.icaflow.science.features.Column;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Vectors;

/** Each class's event-related potential or spectrum: for each measure, or else at the electrodes where it differs most. */
record CurveFigures(EffectResults results) {
    private static final int ELECTRODES = 2;
    private static final int MOST_CURVES = 6;

    /** So many of the classes, with the one that matters most among them. */
    static int[] shown(int classes, int lead, int most) {
        return IntStream.concat(IntStream.of(lead), IntStream.range(0, classes))
                .distinct()
                .limit(most)
                .sorted()
                .toArray();
    }

    static String partOf(int[] shown, int classes) {
        return shown.length < classes ? " Only " + shown.length + " of the " + classes + " classes are drawn." : "";
    }

    List<Block> blocks() {
        Optional<TestedInput> measures =
                results.inputs().stream().filter(TestedInput::isMeasures).findFirst();
        if (measures.isPresent()) {
            return List.of(measures(measures.get()));
        }
        return results.inputs().stream()
                .filter(TestedInput::formsCurves)
                .limit(1)
                .<Block>map(input -> {
                    Set<String> seen = new HashSet<>();
                    return new Block.Gallery(results.ranked().stream()
                            .filter(effect -> effect.isOf(input) && seen.add(effect.place()))
                            .limit(ELECTRODES)
                            .map(this::curves)
                            .toList());
                })
                .toList();
    }

    private Figure curves(Effect lead) {
        TestedInput input = lead.input();
        int[] features = input.at(lead.place());
        double[] x = Arrays.stream(features).mapToDouble(input::place).toArray();
        boolean waveform = input.isWaveform();
        Display display = Display.of(lead.column());
        int[] shown = shown(results.design().groups(), lead.label(), MOST_CURVES);
        Chart chart = new Chart(
                input.placeTitle(), Scale.LINEAR, display.titled(waveform ? "Amplitude" : "Power"), Scale.LINEAR);
        Effects.Means means = input.effects().means();
        for (int label : shown) {
            chart.curve(
                    results.design().name(label),
                    x,
                    display.of(Indices.pick(means.means()[label], features)),
                    display.of(Indices.pick(means.margins()[label], features)));
        }
        boolean[] clustered = new boolean[input.columns().size()];
        results.clusters().stream()
                .filter(found -> found.survives() && lead.isOf(found.input()) && found.label() == lead.label())
                .forEach(found -> Arrays.stream(found.cluster().points()).forEach(point -> clustered[point] = true));
        double half = x.length > 1 ? (x[1] - x[0]) / 2 : 0;
        boolean shaded = false;
        int from = 0;
        for (int i = 0; i < features.length; i++) {
            if (!clustered[features[i]]) {
                from = i + 1;
            } else if (i + 1 == features.length || !clustered[features[i + 1]]) {
                chart.shade(x[from] - half, x[i] + half);
                shaded = true;
            }
        }
        if (waveform) {
            chart.level("", 0);
        }
        return new Figure(
                input.name() + "-" + lead.place(),
                (waveform ? "Event-related potential at " : "Power spectrum at ") + lead.place(),
                bands()
                        + partOf(shown, results.design().groups())
                        + (shaded
                                ? " Grey marks where this electrode is part of a significant cluster"
                                        + (results.design().groups() > 2
                                                ? " of " + results.design().contrast(lead.label())
                                                : "")
                                        + "."
                                : "")
                        + (waveform ? " Positive is up." : ""),
                chart.draw());
    }

    private Figure measures(TestedInput input) {
        StudyStructure design = results.design();
        List<String> titles = new ArrayList<>();
        List<Drawing> panels = new ArrayList<>();
        int label = results.ranked().stream()
                .filter(effect -> effect.isOf(input))
                .mapToInt(Effect::label)
                .findFirst()
                .orElse(0);
        int[] shown = shown(design.groups(), label, MOST_CURVES);
        for (int measure = 0; measure < input.columns().size(); measure++) {
            TestedFeatures.Wave wave = input.tested().waves().get(measure);
            double[] x = Vectors.scaled(wave.times(), 1000);
            Chart classes = waves(wave);
            Arrays.stream(shown)
                    .forEach(own -> classes.curve(
                            design.name(own),
                            x,
                            wave.means().means()[own],
                            wave.means().margins()[own]));
            int drawn = design.isNumeric() ? 1 : label;
            Chart difference = waves(wave)
                    .curve(
                            design.name(drawn) + " minus "
                                    + (design.groups() == 2 ? design.name(1 - drawn) : "the others"),
                            x,
                            wave.differences().means()[drawn],
                            wave.differences().margins()[drawn]);
            Column column = input.columns().get(measure);
            titles.addAll(List.of(column.description(), column.name() + ", difference wave"));
            panels.addAll(List.of(classes.draw(), difference.draw()));
        }
        return new Figure(
                "measures",
                "The measures' event-related potentials and difference waves",
                bands() + partOf(shown, design.groups()) + " Grey marks the measure's window. Positive is up.",
                Drawing.panels(titles, panels, 2));
    }

    private static Chart waves(TestedFeatures.Wave wave) {
        return new Chart("Time (ms)", Scale.LINEAR, "Amplitude (µV)", Scale.LINEAR)
                .shade(1000 * wave.window().get(0), 1000 * wave.window().get(1))
                .level("", 0);
    }

    private String bands() {
        StudyStructure design = results.design();
        return "Means over " + design.countedByClass() + ", with their 95% confidence intervals"
                + (design.observations().strata() > 1
                        ? " for comparisons within a " + (design.isAcrossPeople() ? "person." : "person or recording.")
                        : ".");
    }
}
