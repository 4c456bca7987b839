package org.icaflow.science.effects;

import java.util.List;

/**
 * Something that is known of each row without looking at its rhythms.
 *
 * @param terms by the table's rows: numbers, or an indicator for each category. NaN is a missing value.
 * @param witnesses one for each term, or none: a term counts only as far as its witness differs in the same way
 * @param levels the categories; empty for numbers
 * @param matters whether the least and the largest of the classes' medians are far enough apart to be of concern
 * @param personal whether the user wrote its values, which may then say who someone is
 */
public record Property(
        String name,
        String words,
        Control control,
        double[][] terms,
        double[][] witnesses,
        List<String> levels,
        String unit,
        Gap matters,
        String harmless,
        boolean personal) {
    public interface Gap {
        Gap ANY = (least, largest) -> true;

        static Gap of(double size) {
            return (least, largest) -> largest - least >= size;
        }

        boolean between(double least, double largest);
    }

    public static Property number(
            String name, String words, Control control, String unit, Gap matters, double[]... terms) {
        return new Property(name, words, control, terms, new double[0][], List.of(), unit, matters, "", false);
    }

    public static Property coded(Covariate coding, String words, Control control, double[][] terms, boolean personal) {
        return new Property(
                coding.name(), words, control, terms, new double[0][], coding.levels(), "", Gap.ANY, "", personal);
    }

    public Property harmlessIf(boolean condition, String reason) {
        return new Property(
                name, words, control, terms, witnesses, levels, unit, matters, condition ? reason : harmless, personal);
    }

    public Property witnessedBy(double[][] others) {
        return new Property(name, words, control, terms, others, levels, unit, matters, harmless, personal);
    }
}
