package org.icaflow.stages.classification;

import org.icaflow.base.Words;
import org.icaflow.report.Cell;
import org.icaflow.report.Numerals;
import org.icaflow.stages.table.StudyReport;
import org.icaflow.validate.InputKind;
import org.icaflow.validate.Interval;
import org.icaflow.validate.Protocol;

/** The words that the sections of a comparison's report share. */
final class Terms {
    private Terms() {}

    static String of(InputKind inputs) {
        return switch (inputs) {
            case COMPONENTS -> "feature components";
            case SIGNAL -> "signal features";
            case TABLE -> "columns";
        };
    }

    static String of(Protocol protocol) {
        return protocol.isHeldOut() ? "held-out " + Words.of(protocol) : "paper protocol";
    }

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
