package org.icaflow.app.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.analysis.pipeline.Variant;
import org.icaflow.analysis.publish.Published;
import org.icaflow.analysis.publish.ResultFile;
import org.icaflow.base.Headline;
import org.icaflow.base.Numerals;
import org.icaflow.base.TextTable;
import org.icaflow.base.Words;
import org.icaflow.report.Cell;
import org.icaflow.report.Figure;
import org.icaflow.report.NumberedTable;
import org.icaflow.report.Report;
import org.icaflow.report.Section;
import org.icaflow.report.figure.BarChart;
import org.icaflow.report.methods.Methods;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Sets the variants of a sweep side by side. */
public final class Sweep {
    private static final int MOST_CAUTIONS = 5;

    /**
     * A variant's figure, as users read it. NaN stands for a number that it does not have.
     *
     * @param values one for each swept key
     * @param link the path of its own report
     */
    private record Compared(
            List<String> values,
            String finding,
            double value,
            double low,
            double high,
            double p,
            String verdict,
            String link) {}

    private final List<Compared> compared = new ArrayList<>();
    private final Map<String, Table> joined = new LinkedHashMap<>();
    private final Map<String, List<String>> variantsByCaution = new LinkedHashMap<>();
    private final SweepTests tests = new SweepTests();
    private List<String> keys = List.of();
    private String measure = "";
    private boolean quoted;
    private boolean fraction;

    /** Such as "2-segment.seconds=4". Results are passed around, so a swept path gives only its file's name. */
    public static String folderOf(int index, Variant variant) {
        String label = variant.label()
                .replaceAll("[^=,]*[/\\\\]", "")
                .replace(", ", ",")
                .replaceAll("[^A-Za-z0-9.,=+-]+", "_");
        return (index + 1) + "-"
                + label.substring(0, Math.min(80, label.length())).replaceAll("[._]+$", "");
    }

    void add(int index, Variant variant, Published published) {
        keys = List.copyOf(variant.swept().keySet());
        tests.add(variant, published);
        join("sweep.csv", variant, summary(published));
        for (ResultFile file : published.files()) {
            Optional.ofNullable(file.table()).ifPresent(table -> join(file.name(), variant, table));
        }
        List<String> values = List.copyOf(variant.swept().values());
        String link = folderOf(index, variant) + "/report.html";
        published
                .report()
                .cautions()
                .forEach(caution -> variantsByCaution
                        .computeIfAbsent(caution, first -> new ArrayList<>())
                        .add(variant.label()));
        String finding = published.report().finding();
        Headline headline = published.headline();
        List<NumericColumn<?>> numbers = published.summary().numericColumns();
        quoted = headline != null;
        fraction = headline != null && headline.metric() == Headline.Metric.BALANCED_ERROR;
        if (headline != null) {
            Headline.Metric metric = headline.metric();
            measure = metric.title() + " (protocol " + headline.protocol() + ")";
            double one = metric.shown(headline.low());
            double other = metric.shown(headline.high());
            compared.add(new Compared(
                    values,
                    finding,
                    metric.shown(headline.value()),
                    Math.min(one, other),
                    Math.max(one, other),
                    headline.pValue(),
                    verdict(headline),
                    link));
        } else {
            boolean single = published.summary().rowCount() == 1 && !numbers.isEmpty();
            measure = single ? numbers.get(numbers.size() - 1).name() : "";
            double value = single ? numbers.get(numbers.size() - 1).getDouble(0) : Double.NaN;
            compared.add(new Compared(values, finding, value, Double.NaN, Double.NaN, Double.NaN, "", link));
        }
    }

    /** With the chance level and the verdict of its headline, so that sweep.csv can be read alone. */
    private static Table summary(Published published) {
        Table summary = published.summary().copy();
        Headline headline = published.headline();
        if (headline != null && summary.rowCount() == 1) {
            Stream.<Column<?>>of(
                            DoubleColumn.create("chance", headline.chance()),
                            StringColumn.create("verdict", verdict(headline)))
                    .filter(column -> !summary.containsColumn(column.name()))
                    .forEach(summary::addColumns);
        }
        return summary;
    }

    private void join(String name, Variant variant, Table table) {
        Table keyed = Table.create();
        variant.swept().forEach((key, value) -> {
            if (!table.containsColumn(key)) {
                keyed.addColumns(StringColumn.create(key, Collections.nCopies(table.rowCount(), value)));
            }
        });
        table.columns().forEach(column -> keyed.addColumns(column.copy()));
        joined.merge(name, keyed, (all, more) -> widened(all, more).append(widened(more, all)));
    }

    /** Variants may have different columns. Those that a table lacks are added to it, empty. */
    private static Table widened(Table table, Table other) {
        int rows = table.rowCount();
        Set<String> own = Set.copyOf(table.columnNames());
        other.columns().stream()
                .filter(column -> !own.contains(column.name()))
                .forEach(column -> table.addColumns(column.emptyCopy(rows)));
        return table;
    }

    boolean isEmpty() {
        return compared.isEmpty();
    }

    private Section section() {
        boolean measured = compared.stream().anyMatch(variant -> Double.isFinite(variant.value()));
        List<String> headings = with(keys, measured ? measure : "Finding");
        List<List<Cell>> rows = new ArrayList<>();
        BarChart chart = new BarChart(measure, fraction);
        for (Compared variant : compared) {
            List<Cell> row =
                    new ArrayList<>(variant.values().stream().map(Cell::text).toList());
            Cell figure = measured ? Cell.number(spelled(variant.value())) : Cell.text(variant.finding());
            row.add(Double.isFinite(variant.low()) ? figure.noted(interval(variant)) : figure);
            row.set(0, row.get(0).linkedTo(variant.link()));
            rows.add(row);
            chart.interval(String.join(", ", variant.values()), variant.value(), variant.low(), variant.high());
        }
        String caption =
                "Each links to its own report." + (quoted ? " The small print is the 95% confidence interval." : "");
        NumberedTable table = new NumberedTable("sweep", "The variants of the sweep", caption, headings, rows);
        return measured
                ? Section.of(
                        "Sweep",
                        table,
                        new Figure("sweep-comparison", measure + " by " + String.join(", ", keys), "", chart.draw()))
                : Section.of("Sweep", table);
    }

    private String spelled(double value) {
        return fraction ? Numerals.percent(value) : Numerals.significant(value, 4);
    }

    Published published() {
        Table summary = joined.getOrDefault("sweep.csv", Table.create());
        List<String> cautions = cautions();
        String finding = "The sweep compares " + Words.count(compared.size(), "variant") + " of "
                + String.join(" and ", keys) + ".";
        List<ResultFile> files = joined.entrySet().stream()
                .map(table -> ResultFile.csv(table.getKey(), table.getValue()))
                .toList();
        return tests.addTo(new Published(
                files, new Report(finding, cautions, List.of(section()), new Methods()), text(summary), summary, null));
    }

    /** Those that most variants have come first. */
    private List<String> cautions() {
        List<String> cautions = new ArrayList<>();
        if (quoted) {
            cautions.add("The best result of a sweep is optimistic, since it was picked for being the best.");
        }
        variantsByCaution.entrySet().stream()
                .sorted(Comparator.comparingInt(caution -> -caution.getValue().size()))
                .limit(MOST_CAUTIONS)
                .forEach(caution -> cautions.add(whose(caution.getValue()) + caution.getKey()));
        if (variantsByCaution.size() > MOST_CAUTIONS) {
            cautions.add("The variants' own reports have "
                    + Words.count(variantsByCaution.size() - MOST_CAUTIONS, "further caution") + ".");
        }
        return cautions;
    }

    private String whose(List<String> variants) {
        if (variants.size() == compared.size()) {
            return "";
        }
        return "With " + variants.get(0)
                + (variants.size() == 1 ? "" : " and " + Words.count(variants.size() - 1, "other variant")) + ": ";
    }

    /** The figures of the headlines, or else the variants' own summaries. */
    private String text(Table summary) {
        TextTable text = new TextTable();
        if (quoted) {
            text.row(with(keys, measure, "95% CI", "p", "verdict"));
            compared.forEach(variant -> text.row(with(
                    variant.values(),
                    spelled(variant.value()),
                    interval(variant),
                    Numerals.significant(variant.p(), 2),
                    variant.verdict())));
        } else {
            text.row(summary.columnNames());
            IntStream.range(0, summary.rowCount())
                    .forEach(row -> text.row(summary.columns().stream()
                            .map(column -> cell(column, row))
                            .toList()));
        }
        return text + "\n";
    }

    private static List<String> with(List<String> cells, String... more) {
        return Stream.concat(cells.stream(), Stream.of(more)).toList();
    }

    private String interval(Compared variant) {
        return Double.isFinite(variant.low()) ? spelled(variant.low()) + " to " + spelled(variant.high()) : "";
    }

    private static String verdict(Headline headline) {
        return headline.verdict() == null ? "" : Words.of(headline.verdict());
    }

    private static String cell(Column<?> column, int row) {
        return column instanceof DoubleColumn numbers && !column.isMissing(row)
                ? Numerals.significant(numbers.getDouble(row), 4)
                : column.getString(row);
    }
}
