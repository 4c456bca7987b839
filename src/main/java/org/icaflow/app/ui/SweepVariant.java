package org.icaflow.app.ui;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.analysis.pipeline.Job;
import org.icaflow.analysis.pipeline.Variant;
import org.icaflow.app.audit.ResultFiles;
import org.icaflow.app.audit.ResultTable;
import org.icaflow.app.run.Sweep;
import org.icaflow.base.Headline;
import org.icaflow.base.Words;
import org.icaflow.engine.store.RunRecord;
import org.icaflow.engine.store.Store;

/**
 * A row of a sweep's sweep.csv.
 *
 * @param label its values of the swept keys
 * @param report the name of its report among the run's results
 */
public record SweepVariant(String label, Headline headline, String report) {
    /** Empty unless the run is a sweep whose variants have a headline. */
    static List<SweepVariant> of(Store store, RunRecord run) {
        ResultTable table = new ResultFiles(store, run).table("sweep.csv").orElse(null);
        List<SweepVariant> found = new ArrayList<>();
        if (table != null) {
            List<Variant> variants = Job.readable(run.job()).map(Job::variants).orElse(List.of());
            List<Map<String, String>> rows =
                    IntStream.range(0, table.rows().size()).mapToObj(table::row).toList();
            for (int index = 0; index < variants.size(); index++) {
                Variant variant = variants.get(index);
                String report = Sweep.folderOf(index, variant) + "/report.html";
                rows.stream()
                        .filter(row ->
                                row.entrySet().containsAll(variant.swept().entrySet()))
                        .findFirst()
                        .flatMap(SweepVariant::headline)
                        .ifPresent(headline -> found.add(new SweepVariant(variant.label(), headline, report)));
            }
        }
        return found;
    }

    private static Optional<Headline> headline(Map<String, String> row) {
        Headline.Verdict verdict = Stream.of(Headline.Verdict.values())
                .filter(known -> Words.of(known).equals(row.get("verdict")))
                .findFirst()
                .orElse(null);
        return Stream.of(Headline.Metric.values())
                .filter(metric -> !Double.isNaN(number(row, metric.column())))
                .findFirst()
                .map(metric -> new Headline(
                        metric,
                        number(row, metric.column()),
                        number(row, "low"),
                        number(row, "high"),
                        number(row, "chance"),
                        number(row, "p_value"),
                        verdict,
                        row.getOrDefault("protocol", ""),
                        row.getOrDefault("method", ""),
                        Double.NaN,
                        null));
    }

    private static double number(Map<String, String> row, String column) {
        String cell = row.getOrDefault(column, "");
        return TemplateText.isNumber(cell) ? Double.parseDouble(cell) : Double.NaN;
    }
}
