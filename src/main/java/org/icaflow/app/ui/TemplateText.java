package org.icaflow.app.ui;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import org.icaflow.base.Headline;
import org.icaflow.base.Numerals;
import org.icaflow.base.StageCount;
import org.icaflow.base.Words;
import org.icaflow.engine.store.RunRecord;

/** Values as the templates spell them. */
public final class TemplateText {

    private TemplateText() {}

    /** So far, for a live run. */
    public static String duration(RunRecord run) {
        if (run.status() == RunRecord.Status.RUNNING) {
            return duration(
                    (double) Duration.between(run.started(), Instant.now()).toSeconds());
        }
        return run.seconds() == null ? "" : duration(run.seconds());
    }

    public static String duration(double seconds) {
        long whole = Math.round(seconds);
        if (whole < 60) {
            return seconds < 10 ? String.format(Locale.ROOT, "%.1f s", seconds) : whole + " s";
        }
        return whole < 3600
                ? whole / 60 + " min " + whole % 60 + " s"
                : whole / 3600 + " h " + whole / 60 % 60 + " min";
    }

    /** Such as "78.5%" or "0.41". */
    public static String figure(Headline headline, double value) {
        Headline.Metric metric = headline.metric();
        return metric == Headline.Metric.BALANCED_ERROR
                ? Numerals.percent(metric.shown(value))
                : Numerals.fixed(value, 2);
    }

    public static String interval(Headline headline) {
        boolean reversed = headline.metric() == Headline.Metric.BALANCED_ERROR;
        return Double.isNaN(headline.low())
                ? ""
                : figure(headline, reversed ? headline.high() : headline.low()) + " to "
                        + figure(headline, reversed ? headline.low() : headline.high());
    }

    /** Where a value lies on its metric's whole scale, with the best at the right. */
    public static String place(Headline headline, double value) {
        return share(
                headline.metric() == Headline.Metric.R
                        ? (value + 1) / 2
                        : headline.metric().shown(value));
    }

    /** As a length within an SVG. */
    public static String share(double fraction) {
        return String.format(
                Locale.ROOT, "%.2f%%", Double.isNaN(fraction) ? 0 : 100 * Math.max(0, Math.min(1, fraction)));
    }

    public static String p(double value) {
        return value < 0.001 ? "p\u00a0<\u00a00.001" : String.format(Locale.ROOT, "p\u00a0=\u00a0%.3f", value);
    }

    public static boolean isNumber(String cell) {
        return cell.matches("-?\\d+(\\.\\d+)?([eE]-?\\d{1,3})?");
    }

    /** A result file's cell, with a long number cut to four digits. */
    public static String cell(String cell) {
        return isNumber(cell) && cell.contains(".") && cell.length() > 6
                ? Words.number(new BigDecimal(cell).round(new MathContext(4)).doubleValue())
                : cell;
    }

    public static String state(StageCount stage) {
        if (stage.failed() > 0) {
            return "failed";
        } else if (stage.ended() < stage.planned()) {
            return stage.ended() == 0 ? "waiting" : "begun";
        }
        return stage.executed() == 0 ? "reused" : "computed";
    }
}
