package org.icaflow.science.effects;

import java.util.List;
import org.icaflow.base.StoredAs;

/**
 * The test of a property that is known without looking at the EEG's rhythms.
 *
 * @param name as confounds.csv has it
 * @param words for a sentence, such as "muscle activity"
 * @param terms by the table's rows, without NaN; empty unless it is a suspect. For {@link Control#EQUAL_AMPLITUDE}, the
 *     natural logarithm of the amplitude.
 * @param familyWiseP NaN where it is harmless
 * @param alone the balanced error of the property alone, or its absolute rank correlation with a numeric target
 * @param large whether the classes' medians are far enough apart to be of concern in any case
 * @param suspect whether it is flagged against some headline, and so needs its control
 * @param harmless why it cannot reach the classifier; empty if it can
 * @param typical each class's median or commonest value, in words; empty where it could say who someone is
 * @param personal whether the user wrote its values, which are then shown only if it is flagged
 */
@StoredAs("Confound")
public record Confound(
        String name,
        String words,
        Control control,
        double[][] terms,
        double p,
        double familyWiseP,
        double alone,
        boolean large,
        boolean suspect,
        String harmless,
        List<String> typical,
        boolean personal) {
    /** A harmless property has no corrected p, and is mentioned from this one down. */
    private static final double CLEAR = 0.005;

    /** Whether it cannot reach the model, and yet plainly goes with the labels. */
    public boolean isClear() {
        return !harmless.isEmpty() && p <= CLEAR;
    }
}
