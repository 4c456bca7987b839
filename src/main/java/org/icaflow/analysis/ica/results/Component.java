package org.icaflow.analysis.ica.results;

import java.util.Optional;
import java.util.function.Function;
import org.icaflow.base.Words;
import org.icaflow.science.dipole.Dipole;
import org.icaflow.science.ica.labels.ComponentLabel;
import org.icaflow.science.ica.task.ClassContrast.Difference;
import org.icaflow.science.statistics.Design;

/** One component of a fit. What was not measured is empty, or NaN. */
record Component(Fitted of, int index) {
    int number() {
        return index + 1;
    }

    double[] pattern() {
        return of.fit().mixing().column(index);
    }

    double varianceShare() {
        return of.fit().varianceShares()[index];
    }

    double interference() {
        return of.fit().interference().length == 0 ? Double.NaN : of.fit().interference()[index];
    }

    Optional<ComponentLabel> label() {
        return of.labels().isEmpty()
                ? Optional.empty()
                : Optional.of(of.labels().get(index));
    }

    String kind() {
        return label().map(label -> Words.of(label.kind())).orElse("");
    }

    String reason() {
        return label().map(ComponentLabel::reason).orElse("");
    }

    Optional<Dipole> dipole() {
        return label().map(ComponentLabel::dipole);
    }

    double ofDipole(Function<Dipole, Double> figure) {
        return dipole().map(figure).orElse(Double.NaN);
    }

    double stability() {
        return Optional.ofNullable(of.stability())
                .map(stability -> stability.share(index))
                .orElse(Double.NaN);
    }

    Optional<Difference> difference() {
        return of.contrast().map(contrast -> contrast.differences().get(index));
    }

    String measure() {
        return difference().map(Difference::measure).orElse("");
    }

    String highestClass() {
        return difference().map(found -> of.classes().get(found.highest())).orElse("");
    }

    double ofDifference(Function<Difference, Double> figure) {
        return difference().map(figure).orElse(Double.NaN);
    }

    /** Corrected for all measures, components and fits of the run. */
    double familyWise() {
        return ofDifference(found -> Design.pValue(found.statistic(), of.maxima()));
    }

    boolean differs() {
        return familyWise() <= Design.ALPHA;
    }
}
