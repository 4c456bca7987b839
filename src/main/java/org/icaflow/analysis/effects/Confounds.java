package org.icaflow.analysis.effects;

import java.util.List;
import org.icaflow.base.StoredAs;
import org.icaflow.science.effects.Confound;

/**
 * The tests of every property that could tell the labels without the brain.
 *
 * @param chance the balanced error of guessing; 0 for a numeric target
 */
@StoredAs("Confounds")
public record Confounds(List<Confound> all, double chance) {
    /** A property that gets this share of the way from chance to the headline does about as well. */
    private static final double ABOUT_AS_WELL = 0.75;

    /** Those that need a control, since some headline would have them flagged. */
    public List<Confound> suspects() {
        return all.stream().filter(Confound::suspect).toList();
    }

    /**
     * The suspects whose difference is large, or which alone do about as well as the headline.
     *
     * @param headline its balanced error, or r for a numeric target; NaN flags every suspect
     */
    public List<Confound> flagged(double headline) {
        return suspects().stream()
                .filter(one -> one.large() || !(gain(one.alone()) < ABOUT_AS_WELL * gain(headline)))
                .toList();
    }

    private double gain(double figure) {
        return chance == 0 ? figure : chance - figure;
    }
}
