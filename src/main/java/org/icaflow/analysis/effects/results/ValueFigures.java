package org.icaflow.analysis.effects.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.icaflow.report.Block;
import org.icaflow.report.Figure;
import org.icaflow.report.Numerals;
import org.icaflow.report.figure.StripChart;
import org.icaflow.science.effects.Effects;
import org.icaflow.science.effects.Observations;
import org.icaflow.science.numeric.Indices;

/** Each person's values of the features that differ most. */
record ValueFigures(EffectResults results) {
    private static final int FIGURES = 4;
    private static final int BANDS = 2;

    List<Block> blocks() {
        List<Effect> shown = new ArrayList<>(results.leadingBands().stream()
                .filter(Effect::survives)
                .limit(BANDS)
                .toList());
        int wanted = results.ranked().get(0).survives() ? FIGURES : FIGURES / 2;
        for (Effect effect : results.leading()) {
            if (shown.size() < wanted && shown.stream().noneMatch(effect::isOfKind)) {
                shown.add(effect);
            }
        }
        List<Figure> figures = shown.stream()
                .sorted(Comparator.comparingDouble(effect -> -Math.abs(effect.t())))
                .flatMap(effect -> effect.input().effects().strongest().stream()
                        .filter(values -> values.feature() == effect.feature())
                        .map(values -> figure(effect, values)))
                .toList();
        return figures.isEmpty() ? List.of() : List.of(new Block.Gallery(figures));
    }

    private Figure figure(Effect effect, Effects.Values values) {
        StudyStructure design = results.design();
        Observations observations = design.observations();
        Effects effects = effect.input().effects();
        Display display = Display.of(effect.column());
        StripChart chart = new StripChart(display.titled(
                effect.column().electrodes().isEmpty()
                        ? "Value"
                        : "Value at " + String.join("-", effect.column().electrodes())));
        int[][] ofClass = Indices.members(observations.classOf());
        for (int label = 0; label < ofClass.length; label++) {
            double[] own = Arrays.stream(ofClass[label])
                    .boxed()
                    .sorted(Comparator.comparingInt(one -> observations.stratumOf()[one]))
                    .mapToDouble(one -> values.byObservation()[one])
                    .toArray();
            chart.strip(
                    design.name(label),
                    display.of(own),
                    display.factor() * effects.means()[label][effect.feature()],
                    display.factor() * effects.margins()[label][effect.feature()]);
        }
        return new Figure(
                "values-" + effect.column().name(),
                effect.column().meaning(),
                "A point for each " + design.unit() + (observations.isPaired() ? ", joined across the classes" : "")
                        + "; the bar is the mean with its 95% confidence interval. " + "Family-wise p = "
                        + Numerals.significant(effect.familyWiseP(), 2)
                        + (effect.survives() ? "." : ": picked from many, this difference may be chance."),
                chart.draw(observations.isPaired()));
    }
}
