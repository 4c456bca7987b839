package org.icaflow.analysis.effects.results;

import org.icaflow.science.effects.Effects;
import org.icaflow.science.effects.FeatureTests;
import org.icaflow.science.features.Column;

/** One test: a feature, and a class against the rest. */
record Effect(TestedInput input, Effects.Contrast contrast, int feature, double familyWiseP, double q) {
    Column column() {
        return input.columns().get(feature);
    }

    int label() {
        return contrast.label();
    }

    double t() {
        return contrast.t()[feature];
    }

    double g() {
        return contrast.g()[feature];
    }

    double p() {
        return contrast.p()[feature];
    }

    /** Of all classes at once, where there are more than two. */
    double f() {
        return input.effects().f()[feature];
    }

    double freedom() {
        return contrast.freedom()[feature];
    }

    boolean survives() {
        return familyWiseP <= FeatureTests.ALPHA;
    }

    boolean isOf(TestedInput other) {
        return input.kind() == other.kind();
    }

    /** The same feature of the same input, at whatever electrode. */
    boolean isOfKind(Effect other) {
        return isOf(other.input) && column().feature().equals(other.column().feature());
    }
}
