package org.icaflow.stages;

import java.util.List;
import org.icaflow.report.Report;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/**
 * What a route found.
 *
 * @param report its finding and cautions go to the terminal too
 * @param text tables for the terminal, printed before the finding
 * @param summary the row or few rows that stand for this variant in a sweep's comparison
 */
public record Published(
        List<ResultFile> files,
        Report report,
        String text,
        Table summary,
        @Nullable Headline headline) {

    /** The error to quote, with its 95% interval, for run.json. */
    public record Headline(
            double balancedError,
            double low,
            double high,
            double chance,
            double pValue,
            String protocol,
            String method) {}
}
