package org.icaflow.analysis.decoding.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.icaflow.analysis.decoding.Fit;
import org.icaflow.analysis.decoding.KeptColumns;
import org.icaflow.analysis.decoding.Method;
import org.icaflow.analysis.decoding.Performance;
import org.icaflow.analysis.decoding.Predictions;
import org.icaflow.analysis.decoding.PrimaryOutcome;
import org.icaflow.analysis.decoding.ProtocolStatistics;
import org.icaflow.analysis.decoding.steps.SelectionSummaryStage;
import org.icaflow.analysis.publish.ResultFile;
import org.icaflow.analysis.publish.ResultRows;
import org.icaflow.base.Words;
import org.icaflow.data.formats.table.ArffFiles;
import org.icaflow.engine.Outputs;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.select.Selection;
import org.icaflow.science.validate.Confusion;
import org.icaflow.science.validate.InputKind;
import org.icaflow.science.validate.Protocol;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** The result files of a comparison. */
final class ComparisonFiles {
    private record Cell(Protocol protocol, Method method, Performance performance) {}

    private final Comparison comparison;
    private final List<Cell> cells = new ArrayList<>();

    ComparisonFiles(Comparison comparison) {
        this.comparison = comparison;
        for (ProtocolStatistics statistics : comparison.statistics()) {
            statistics
                    .methods()
                    .forEach(method -> cells.add(new Cell(statistics.protocol(), method, statistics.of(method))));
        }
    }

    List<ResultFile> all() {
        List<ResultFile> files = new ArrayList<>(List.of(
                ResultFile.compared("results.csv", results()),
                ResultFile.compared("selected.csv", selected()),
                ResultFile.csv("confusion.csv", confusion()),
                ResultFile.csv("predictions.csv", predictions())));
        if (comparison.validation().studyCounts().namesSubjects()) {
            files.add(ResultFile.csv("subjects.csv", subjects()));
        }
        if (!comparison.statistics().get(0).differences().isEmpty()) {
            files.add(ResultFile.csv("differences.csv", differences()));
        }
        new Contributions(comparison).file().ifPresent(files::add);
        selectedColumns().ifPresent(files::add);
        return files;
    }

    private static <T> ResultRows<T> bySelection(ResultRows<T> rows, Function<T, Selection> selection) {
        return rows.text("search", item -> Words.of(selection.apply(item).search()))
                .text("criterion", item -> selection.apply(item).criterionName())
                .text("size", item -> selection.apply(item).sizeName());
    }

    private static <T> ResultRows<T> byCell(List<T> items, Function<T, Cell> cell) {
        ResultRows<T> rows = new ResultRows<>(items)
                .text("protocol", item -> cell.apply(item).protocol().word())
                .text("inputs", item -> cell.apply(item).method().inputs().word());
        return bySelection(rows, item -> cell.apply(item).method().select())
                .text("classifier", item -> cell.apply(item).method().classifier());
    }

    private Table results() {
        return byCell(cells, cell -> cell)
                .number("error", cell -> cell.performance().bySegment().error())
                .number("balanced_error", cell -> cell.performance().error().value())
                .number("low", cell -> cell.performance().error().low())
                .number("high", cell -> cell.performance().error().high())
                .number("p_value", cell -> cell.performance().pValue())
                .number("recording_error", cell -> cell.performance().byVote().error())
                .number("subject_error", cell -> cell.performance().subjectError())
                .whole("segments", cell -> cell.performance().bySegment().total())
                .number(
                        "auc",
                        cell -> Objects.requireNonNullElse(cell.performance().auc(), Double.NaN))
                .number("person_balanced_error", cell -> cell.performance().personBalancedError())
                .table();
    }

    private Table selected() {
        record Pick(Comparison.FoldSelections of, int fold, int place) {
            KeptColumns chosen() {
                return of.chosen().get(fold);
            }

            String column() {
                return chosen().names().get(place);
            }
        }
        List<Pick> picks = new ArrayList<>();
        for (Comparison.FoldSelections some : comparison.selections()) {
            for (int fold = 0; fold < some.chosen().size(); fold++) {
                for (int place = 0; place < some.chosen().get(fold).names().size(); place++) {
                    picks.add(new Pick(some, fold, place));
                }
            }
        }
        ResultRows<Pick> rows = new ResultRows<>(picks)
                .text("protocol", pick -> pick.of().protocol().word())
                .text("inputs", pick -> pick.of().inputs().word())
                .text("fold", pick -> pick.of().fits().get(pick.fold()).foldName());
        return bySelection(rows, pick -> pick.of().selection())
                .text("column", Pick::column)
                .number("subject_share", pick -> pick.chosen().subjectShares()[pick.place()])
                .whole("folds_selected", pick -> pick.of().foldsWith(pick.column()))
                .number("stability", pick -> pick.of().stability())
                .table();
    }

    private Table confusion() {
        record Entry(Cell cell, int label, int predicted) {}
        List<String> classes = comparison.names().labels().classes();
        List<Entry> entries = cells.stream()
                .flatMap(cell -> IntStream.range(0, classes.size() * classes.size())
                        .mapToObj(index -> new Entry(cell, index / classes.size(), index % classes.size())))
                .toList();
        return byCell(entries, Entry::cell)
                .text("label", entry -> classes.get(entry.label()))
                .text("predicted", entry -> classes.get(entry.predicted()))
                .whole(
                        "segments",
                        entry -> entry.cell().performance().bySegment().counts()[entry.label()][entry.predicted()])
                .whole(
                        "recordings",
                        entry -> entry.cell().performance().byVote().counts()[entry.label()][entry.predicted()])
                .table();
    }

    private Table subjects() {
        record Entry(Cell cell, int subject, Confusion own) {}
        List<Entry> entries = cells.stream()
                .flatMap(cell -> IntStream.range(
                                0, cell.performance().bySubject().size())
                        .mapToObj(subject -> new Entry(
                                cell, subject, cell.performance().bySubject().get(subject))))
                .filter(entry -> entry.own().total() > 0)
                .toList();
        return byCell(entries, Entry::cell)
                .text(
                        "subject",
                        entry ->
                                comparison.validation().studyCounts().subjects().get(entry.subject()))
                .number("error", entry -> entry.own().error())
                .number("balanced_error", entry -> entry.own().balancedError())
                .whole("segments", entry -> entry.own().total())
                .table();
    }

    private Table differences() {
        record Entry(Protocol protocol, ProtocolStatistics.Difference difference) {}
        List<Entry> entries = comparison.statistics().stream()
                .flatMap(some -> some.differences().stream().map(difference -> new Entry(some.protocol(), difference)))
                .toList();
        ResultRows<Entry> rows = new ResultRows<>(entries)
                .text("protocol", entry -> entry.protocol().word());
        return bySelection(rows, entry -> entry.difference().method().select())
                .text("classifier", entry -> entry.difference().method().classifier())
                .number(
                        "components_minus_signal",
                        entry -> entry.difference().method().inputs() == InputKind.COMPONENTS
                                        && entry.difference().against() == InputKind.SIGNAL
                                ? entry.difference().interval().value()
                                : Double.NaN)
                .number("low", entry -> entry.difference().interval().low())
                .number("high", entry -> entry.difference().interval().high())
                .text("inputs", entry -> entry.difference().method().inputs().word())
                .text("baseline", entry -> entry.difference().against().word())
                .number("difference", entry -> entry.difference().interval().value())
                .table();
    }

    /** The headline's prediction of each tested segment. */
    private Table predictions() {
        PrimaryOutcome headline = comparison.headline();
        List<Method> nestedChoices = comparison.statistics().get(0).nestedChoices();
        int[] predictedOf = new int[comparison.names().layout().rows()];
        Arrays.fill(predictedOf, -1);
        for (Outputs.Made<Predictions> made : comparison.ofFolds(Predictions.class)) {
            Fit fit = made.scope().get(Fit.class);
            if (fit.protocol() == headline.protocol()
                    && Method.at(made.scope())
                            .equals(headline.nested() ? nestedChoices.get(fit.fold()) : headline.method())) {
                Predictions predictions = made.value();
                for (int i = 0; i < predictions.rows().length; i++) {
                    predictedOf[predictions.rows()[i]] = predictions.predicted()[i];
                }
            }
        }
        int[] foldOf = comparison.folds().foldOf();
        return comparison
                .names()
                .of(Indices.where(predictedOf.length, row -> predictedOf[row] >= 0))
                .whole("fold", row -> foldOf[row] + 1)
                .text("predicted", row -> comparison.names().labels().classes().get(predictedOf[row]))
                .table();
    }

    /** Without subjects and files, which a classifier in Weka would take for features. */
    private Optional<ResultFile> selectedColumns() {
        return comparison
                .summary(comparison
                        .headline()
                        .method()
                        .inputs()
                        .parts(comparison.validation().pipeline().inputs())
                        .get(0))
                .map(made -> {
                    SelectionSummaryStage.SelectionSummary summary = made.value();
                    List<Integer> all = IntStream.range(0, summary.values().columns())
                            .boxed()
                            .toList();
                    Table table = new ResultRows<>(all)
                            .text("label", comparison.names()::label)
                            .table();
                    for (int column = 0; column < summary.names().size(); column++) {
                        table.addColumns(DoubleColumn.create(
                                summary.names().get(column), summary.values().row(column)));
                    }
                    return ResultFile.of("selected.arff", out -> ArffFiles.write("selected", table, "label", out));
                });
    }
}
