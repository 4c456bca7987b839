package org.icaflow.analysis.decoding.results;

import org.icaflow.analysis.publish.StudyReport;
import org.icaflow.report.Cell;
import org.icaflow.report.Numerals;
import org.icaflow.science.validate.Interval;

/** The words that the sections of a comparison's report share. */
final class Terms {
    private Terms() {}

    /** "segment", or "row" for a feature table. */
    static String row(Comparison comparison) {
        return StudyReport.rowWord(comparison.outputs().scope());
    }

    /** What one vote stands for. */
    static String trial(Comparison comparison) {
        return comparison.validation().pipeline().segment().events().isEmpty() ? "recording" : "event";
    }

    static Cell range(Interval interval) {
        return Cell.number(
                Double.isNaN(interval.low())
                        ? Numerals.percent(Double.NaN)
                        : Numerals.percent(interval.low()) + " to " + Numerals.percent(interval.high()));
    }
}
