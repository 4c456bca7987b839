package org.icaflow.analysis.effects.results;

import java.util.Arrays;
import java.util.List;
import org.icaflow.science.effects.Covariate;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.validate.RowOrigins;

/**
 * Something that is known of each recording without looking at its rhythms.
 *
 * @param name as confounds.csv has it
 * @param words for a sentence, such as "the amplitude of all channels"
 * @param terms by the table's rows
 * @param personal whether the user wrote its values, which may then say who someone is
 * @param harmless why it cannot reach the classifier; empty if it can
 * @param matters whether the least and the largest of the classes' medians are far enough apart to be of concern
 */
record Property(
        String name,
        String words,
        Covariate coding,
        double[][] terms,
        String unit,
        boolean personal,
        String harmless,
        Gap matters,
        String advice) {
    interface Gap {
        Gap ANY = (least, largest) -> true;

        boolean between(double least, double largest);
    }

    static Property number(String name, String words, double[] byRow, String unit, String advice) {
        return new Property(
                name, words, new Covariate(name, List.of()), new double[][] {byRow}, unit, false, "", Gap.ANY, advice);
    }

    static Property category(String name, String words, List<String> byRecording, RowOrigins layout, String advice) {
        Covariate coding = Covariate.of(name, byRecording);
        return new Property(
                name,
                words,
                coding,
                Arrays.stream(coding.terms(byRecording))
                        .map(term -> Indices.pick(term, layout.recordings()))
                        .toArray(double[][]::new),
                "",
                false,
                "",
                Gap.ANY,
                advice);
    }

    Property harmlessIf(boolean condition, String reason) {
        return condition ? new Property(name, words, coding, terms, unit, personal, reason, matters, advice) : this;
    }

    Property mattering(Gap gap) {
        return new Property(name, words, coding, terms, unit, personal, harmless, gap, advice);
    }
}
