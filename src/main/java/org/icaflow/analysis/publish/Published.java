package org.icaflow.analysis.publish;

import java.util.List;
import java.util.stream.Stream;
import org.icaflow.base.Headline;
import org.icaflow.report.Report;
import org.icaflow.report.Section;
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
        @Nullable Headline headline,
        List<String> warnings) {
    public Published(List<ResultFile> files, Report report, String text, Table summary, @Nullable Headline headline) {
        this(files, report, text, summary, headline, List.of());
    }

    /** It joins the run's warnings, apart from the finding. */
    public Published withWarning(String warning) {
        return new Published(files, report, text, summary, headline, plus(warnings, warning));
    }

    /** It goes to the terminal before the tables. */
    public Published withLine(String line) {
        return new Published(
                files, report, line + "\n" + (text.isEmpty() ? "" : "\n" + text), summary, headline, warnings);
    }

    public Published withFile(ResultFile file) {
        return new Published(plus(files, file), report, text, summary, headline, warnings);
    }

    public Published withReport(Report other) {
        return new Published(files, other, text, summary, headline, warnings);
    }

    /** It stands beside the finding, in the report and on the terminal. */
    public Published withCaution(String caution) {
        return withReport(
                new Report(report.lines(), plus(report.cautions(), caution), report.sections(), report.methods()));
    }

    public Published withSection(Section section) {
        return withReport(
                new Report(report.lines(), report.cautions(), plus(report.sections(), section), report.methods()));
    }

    private static <T> List<T> plus(List<T> items, T more) {
        return Stream.concat(items.stream(), Stream.of(more)).toList();
    }
}
