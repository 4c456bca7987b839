package org.icaflow.science.features;

import java.util.List;
import org.icaflow.base.StoredAs;
import org.icaflow.base.Words;
import org.icaflow.science.signal.PreprocessSettings.Bandpass;
import org.jspecify.annotations.Nullable;

/**
 * What one column of a table means.
 *
 * @param name as result files have it, such as {@code Pz:alpha-power}
 * @param electrodes one, a pair, or none where the column has no place on the scalp
 * @param feature what it has in common with the same column at other electrodes, such as {@code alpha-power}
 * @param description in the field's words and without the electrodes, such as "alpha power (8-13 Hz)"
 * @param unit before any logarithm; empty for a pure number
 * @param band null where it has none; the ends are equal for one frequency
 * @param time seconds from the event's onset or else from the segment's beginning, for a sample of a waveform
 */
@StoredAs("FeatureColumn")
public record Column(
        String name,
        List<String> electrodes,
        String feature,
        String description,
        String unit,
        boolean logged,
        @Nullable Hertz band,
        @Nullable Double time,
        Kind kind) {
    /** What may be done to a column on its own. */
    public enum Kind {
        PLAIN,
        /** An entry of a matrix that a later step fits on, so nothing may change it alone. */
        MATRIX_ENTRY,
        /** A coordinate in a tangent space. All of them share one scale. */
        TANGENT
    }

    @StoredAs("Hertz")
    public record Hertz(double low, double high) {
        Bandpass filter() {
            return new Bandpass(low, high);
        }

        /** Such as "8-13 Hz". */
        public String describe() {
            return numbers() + " Hz";
        }

        /** Such as "8-13". */
        public String numbers() {
            return low == high ? rounded(low) : rounded(low) + "-" + rounded(high);
        }

        private static String rounded(double hertz) {
            return Words.number(Math.round(hertz * 100) / 100.0);
        }
    }

    public static Column at(List<String> electrodes, String feature, String description, String unit) {
        return new Column(
                String.join("/", electrodes) + ":" + feature,
                electrodes,
                feature,
                description,
                unit,
                false,
                null,
                null,
                Kind.PLAIN);
    }

    /** One that has no place on the scalp. */
    public static Column unplaced(String name, String description) {
        return new Column(name, List.of(), name, description, "", false, null, null, Kind.PLAIN);
    }

    public Column in(@Nullable Hertz otherBand) {
        return new Column(name, electrodes, feature, description, unit, logged, otherBand, time, kind);
    }

    /** The same feature at other electrodes. */
    public Column movedTo(List<String> others) {
        return new Column(
                String.join("/", others) + ":" + feature, others, feature, description, unit, logged, band, time, kind);
    }

    public Column logged(boolean isLogged) {
        return new Column(name, electrodes, feature, description, unit, isLogged, band, time, kind);
    }

    public Column timed(double seconds) {
        return new Column(name, electrodes, feature, description, unit, logged, band, seconds, kind);
    }

    public Column as(Kind otherKind) {
        return new Column(name, electrodes, feature, description, unit, logged, band, time, otherKind);
    }

    /** Such as "Pz, alpha power (8-13 Hz)". */
    public String meaning() {
        return electrodes.isEmpty() ? description : String.join(" and ", electrodes) + ", " + description;
    }

    public static List<String> names(List<Column> columns) {
        return columns.stream().map(Column::name).toList();
    }
}
