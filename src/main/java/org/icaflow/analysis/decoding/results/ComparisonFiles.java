package org.icaflow.analysis.decoding.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.icaflow.analysis.decoding.KeptColumns;
import org.icaflow.analysis.decoding.Method;
import org.icaflow.analysis.decoding.Performance;
import org.icaflow.analysis.decoding.ProtocolStatistics;
import org.icaflow.analysis.decoding.steps.SelectionSummaryStage;
import org.icaflow.analysis.publish.ResultFile;
import org.icaflow.analysis.publish.ResultRows;
import org.icaflow.base.Headline;
import org.icaflow.base.Words;
import org.icaflow.data.formats.table.ArffFiles;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.select.Selection;
import org.icaflow.science.validate.Confusion;
import org.icaflow.science.validate.Decisions;
import org.icaflow.science.validate.InputKind;
import org.icaflow.science.validate.Labels;
import org.icaflow.science.validate.PersonScores;
import org.icaflow.science.validate.PredictedNumbers;
import org.icaflow.science.validate.Protocol;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** The result files of a comparison. */
final class ComparisonFiles {
    private record Cell(Protocol protocol, Method method, Performance performance) {}

    private final Comparison comparison;
    private final Decisions headline;
    private final List<Cell> cells = new ArrayList<>();

    ComparisonFiles(Comparison comparison) {
        this.comparison = comparison;
        headline = comparison.decisions();
        for (ProtocolStatistics statistics : comparison.statistics()) {
            statistics
                    .methods()
                    .forEach(method -> cells.add(new Cell(statistics.protocol(), method, statistics.of(method))));
        }
    }

    List<ResultFile> all() {
        boolean regresses = comparison.validation().regresses();
        List<ResultFile> files = new ArrayList<>(
                List.of(ResultFile.compared("results.csv", regresses ? resultsOfNumbers() : results())));
        if (!regresses) {
            files.addAll(List.of(
                    ResultFile.compared("selected.csv", selected()), ResultFile.csv("confusion.csv", confusion())));
        }
        files.add(ResultFile.csv("predictions.csv", predictions()));
        if (comparison.validation().studyCounts().namesSubjects()) {
            files.add(ResultFile.csv("subjects.csv", regresses ? subjectsOfNumbers() : subjects()));
            people().ifPresent(files::add);
        }
        if (!comparison.statistics().get(0).differences().isEmpty()) {
            files.add(ResultFile.csv("differences.csv", differences()));
        }
        new Contributions(comparison).file().ifPresent(files::add);
        files.addAll(new RocSection(comparison).files());
        files.addAll(new Stability(comparison).files());
        new GroupFigures(comparison).file().ifPresent(files::add);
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

    private Table resultsOfNumbers() {
        Function<Cell, Headline.Regression> figures =
                cell -> Objects.requireNonNull(cell.performance().regression());
        return Terms.figures(byCell(cells, cell -> cell), comparison, Cell::performance)
                .number("p_value", cell -> cell.performance().pValue())
                .number("r2", cell -> figures.apply(cell).r2())
                .number("mae", cell -> figures.apply(cell).mae())
                .number("baseline_mae", cell -> figures.apply(cell).baselineMae())
                .whole("segments", cell -> cell.performance().bySegment().total())
                .table();
    }

    private Table subjectsOfNumbers() {
        record Entry(Cell cell, Decisions own, PredictedNumbers numbers) {}
        List<Entry> entries = new ArrayList<>();
        for (Cell cell : cells) {
            Decisions all = comparison.decisions(cell.protocol(), cell.method());
            int[] unitOf = comparison.pooling(cell.protocol()).unitOf();
            Arrays.stream(all.places(comparison.names().layout().subjects()))
                    .map(all::at)
                    .forEach(own -> entries.add(new Entry(
                            cell,
                            own,
                            PredictedNumbers.of(own, comparison.names().labels(), unitOf))));
        }
        return byCell(entries, Entry::cell)
                .text("subject", entry -> subjectOf(entry.own().rows()[0]))
                .number("target", entry -> Descriptive.mean(entry.numbers().truth()))
                .number("predicted", entry -> Descriptive.mean(entry.numbers().predicted()))
                .number("mae", entry -> entry.numbers().meanAbsoluteError())
                .number("r", entry -> entry.numbers().correlation())
                .whole("segments", entry -> entry.own().rows().length)
                .table();
    }

    private String subjectOf(int row) {
        return comparison
                .validation()
                .studyCounts()
                .subjects()
                .get(comparison.names().layout().subjects()[row]);
    }

    /** What a paired comparison of held-out headlines reads. */
    private Optional<ResultFile> people() {
        Protocol protocol = comparison.headline().protocol();
        int[] subjects = comparison.names().layout().subjects();
        int[][] people = headline.places(subjects);
        if (!protocol.isHeldOut() || people.length < 2) {
            return Optional.empty();
        }
        double[] scores =
                PersonScores.of(headline, comparison.names().labels(), subjects, comparison.pooling(protocol));
        return Optional.of(ResultFile.compared(
                PairedHeadlines.FILE,
                new ResultRows<>(IntStream.range(0, people.length).boxed().toList())
                        .text(PairedHeadlines.SUBJECT, person -> subjectOf(headline.rows()[people[person][0]]))
                        .number(PairedHeadlines.SCORE, person -> scores[person])
                        .table()));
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
        Labels labels = comparison.names().labels();
        int[] foldOf = comparison.folds().foldOf();
        IntUnaryOperator place = row -> Arrays.binarySearch(headline.rows(), row);
        ResultRows<Integer> rows = comparison.names().of(headline.rows()).whole("fold", row -> foldOf[row] + 1);
        double[] numbers = labels.numbers();
        if (numbers != null) {
            return rows.number("target", row -> numbers[row])
                    .number("predicted", row -> headline.scores().get(place.applyAsInt(row), 0))
                    .table()
                    .removeColumns("label");
        }
        rows.text("predicted", row -> labels.classes().get(headline.predicted()[place.applyAsInt(row)]));
        IntStream.range(0, labels.classes().size())
                .forEach(label -> rows.number(
                        labels.columnOf("score_", label),
                        row -> headline.scores().get(place.applyAsInt(row), label)));
        return rows.table();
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
