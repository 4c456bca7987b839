package org.icaflow.analysis.effects.results;

import org.icaflow.science.effects.Effects;
import org.icaflow.science.effects.Family;
import org.icaflow.science.effects.FeatureTests;
import org.icaflow.science.features.Column;
import org.icaflow.science.statistics.Design;

/**
 * One test: a feature, and a class against the rest or the numeric target.
 *
 * @param holding the t that is left under the control of every flagged property
 */
record Effect(TestedInput input, Effects.Contrast contrast, int feature, double holding, Family family) {
    Column column() {
        return input.columns().get(feature);
    }

    boolean isPrimary() {
        return input.effects().primary()[feature];
    }

    int label() {
        return contrast.label();
    }

    double t() {
        return contrast.t()[feature];
    }

    double freedom() {
        return contrast.freedom()[feature];
    }

    /** Hedges' g, or the partial correlation. */
    double size() {
        return contrast.sizes()[feature];
    }

    /** @param side -1 or 1, for that end of the size's 95% confidence interval */
    double end(int side) {
        return contrast.size().end(size(), side);
    }

    double p() {
        return contrast.p()[feature];
    }

    double familyWiseP() {
        return family.familyWiseP(holding);
    }

    double q() {
        return family.q(holding == t() ? p() : FeatureTests.pValue(holding * holding, 1, freedom()));
    }

    /** Of all classes at once, where there are more than two. */
    double f() {
        return input.effects().f()[feature];
    }

    boolean survives() {
        return familyWiseP() <= Design.ALPHA;
    }

    /** Whether it is significant only as long as the flagged properties are not controlled for. */
    boolean isWithheld() {
        return !survives() && family.familyWiseP(t()) <= Design.ALPHA;
    }

    boolean isOf(TestedInput other) {
        return input.name().equals(other.name());
    }

    /** The same feature of the same input, at whatever electrode. */
    boolean isOfKind(Effect other) {
        return isOf(other.input) && column().feature().equals(other.column().feature());
    }

    String place() {
        return String.join("-", column().electrodes());
    }
}
