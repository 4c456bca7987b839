package org.icaflow.analysis.window;

import java.util.ArrayList;
import java.util.List;
import org.icaflow.analysis.ica.results.CleaningResults;
import org.icaflow.analysis.ica.results.Presentation;
import org.icaflow.analysis.publish.Published;
import org.icaflow.analysis.publish.Publisher;
import org.icaflow.analysis.publish.ResultFile;
import org.icaflow.analysis.publish.ResultRows;
import org.icaflow.analysis.window.WindowCurves.Separated;
import org.icaflow.base.Words;
import org.icaflow.engine.Outputs;
import org.icaflow.science.window.WindowLength.Performance;
import tech.tablesaw.api.Table;

/** Writes the likelihood and performance index of each window length, and the shortest reliable one. */
public final class WindowPublisher implements Publisher {
    private record Row(WindowCurves curves, Separated separated, int length) {
        int samples() {
            return curves.plan().samples().get(length);
        }

        Performance performance() {
            return separated.byLength().get(length);
        }
    }

    @Override
    public Published publish(Outputs outputs) {
        List<WindowCurves> all = WindowCurves.of(outputs);
        List<ResultFile> files = List.of(
                ResultFile.compared("window-length.csv", lengths(all)),
                ResultFile.csv("shortest-window.csv", shortest(all)));
        WindowReport report = new WindowReport(all, outputs);
        Published published =
                new Published(files, report.report(), Presentation.text(report.table()), shortest(all), null);
        return CleaningResults.addTo(published, outputs);
    }

    private static Table lengths(List<WindowCurves> all) {
        List<Row> rows = new ArrayList<>();
        for (WindowCurves curves : all) {
            for (int length = 0; length < curves.plan().samples().size(); length++) {
                for (Separated separated : curves.separated()) {
                    rows.add(new Row(curves, separated, length));
                }
            }
        }
        return new ResultRows<>(rows)
                .text("file", row -> row.curves.name())
                .whole("channels", row -> row.curves.plan().channels())
                .whole("samples", Row::samples)
                .number("seconds", row -> row.samples() / row.curves.rate())
                .number("likelihood", row -> row.curves.likelihoods().values()[row.length])
                .text("algorithm", row -> Words.of(row.separated.ica().algorithm()))
                .text("decorrelation", row -> Words.of(row.separated.ica().decorrelation()))
                .number("performance_index", row -> row.performance().mean())
                .number("performance_index_std", row -> row.performance().deviation())
                .whole("unconverged", row -> row.performance().unconverged())
                .table();
    }

    private static Table shortest(List<WindowCurves> all) {
        return new ResultRows<>(all)
                .text("file", WindowCurves::name)
                .whole("channels", one -> one.plan().channels())
                .whole("rank", one -> one.likelihoods().rank())
                .number("samples", WindowCurves::measured)
                .number("seconds", one -> one.measured() / one.rate())
                .whole("rule_samples", WindowCurves::byRule)
                .number("rule_seconds", one -> one.byRule() / one.rate())
                .table();
    }
}
