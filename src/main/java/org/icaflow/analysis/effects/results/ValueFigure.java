package org.icaflow.analysis.effects.results;

import java.util.Arrays;
import java.util.Comparator;
import org.icaflow.base.Numerals;
import org.icaflow.report.Figure;
import org.icaflow.report.Prose;
import org.icaflow.report.figure.Chart;
import org.icaflow.report.figure.Scale;
import org.icaflow.report.figure.StripChart;
import org.icaflow.science.effects.Effects;
import org.icaflow.science.effects.Observations;
import org.icaflow.science.effects.ScalpFeatures;

/** Each observation's value of one feature. */
record ValueFigure(StudyStructure design, Effect effect, double[] values) {
    private static final int MOST_STRIPS = 6;

    Figure figure() {
        Observations observations = design.observations();
        Display display = Display.of(effect.column());
        String title = display.titled(
                effect.column().time() != null
                        ? "Amplitude"
                        : ScalpFeatures.degree(effect.column()) == 2 ? "Power" : "Value");
        String ending = " Family-wise p = " + Numerals.significant(effect.familyWiseP(), 2)
                + (effect.survives() ? "." : ", so this may be chance.");
        String name = "values-" + effect.column().name();
        double[] target = observations.target();
        if (target != null) {
            return new Figure(
                    name,
                    effect.column().meaning(),
                    "A point for each " + design.unit()
                            + (observations.strata() > 1 && design.isAcrossPeople() ? " and half of their data." : ".")
                            + ending,
                    new Chart(Prose.capitalised(design.target()), Scale.LINEAR, title, Scale.LINEAR)
                            .points("", target, display.of(values))
                            .draw());
        }
        StripChart chart = new StripChart(title);
        Effects.Means means = effect.input().effects().means();
        int[][] groups = observations.groups();
        int[] shown = CurveFigures.shown(groups.length, effect.label(), MOST_STRIPS);
        for (int label : shown) {
            double[] own = Arrays.stream(groups[label])
                    .boxed()
                    .sorted(Comparator.comparingInt(one -> observations.design().stratumOf()[one]))
                    .mapToDouble(one -> values[one])
                    .toArray();
            chart.strip(
                    design.name(label),
                    display.of(own),
                    display.factor() * means.means()[label][effect.feature()],
                    display.factor() * means.margins()[label][effect.feature()]);
        }
        return new Figure(
                name,
                effect.column().meaning(),
                "A point for each " + design.unit() + (observations.isPaired() ? ", joined across the classes" : "")
                        + "; the bar is the mean with its 95% confidence interval."
                        + CurveFigures.partOf(shown, groups.length) + ending,
                chart.draw(observations.isPaired()));
    }
}
