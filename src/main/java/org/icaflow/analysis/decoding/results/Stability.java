package org.icaflow.analysis.decoding.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.analysis.decoding.Performance;
import org.icaflow.analysis.decoding.Question;
import org.icaflow.analysis.publish.ResultFile;
import org.icaflow.analysis.publish.ResultRows;
import org.icaflow.report.Block;
import org.icaflow.report.Figure;
import org.icaflow.report.Prose;
import org.icaflow.report.Section;
import org.icaflow.report.figure.BarChart;
import org.icaflow.report.figure.Chart;
import org.icaflow.report.figure.Scale;
import org.icaflow.report.methods.Methods;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.validate.Folds;
import org.icaflow.science.validate.Interval;
import org.icaflow.science.validate.RowOrigins;

/** How the headline moves with the assignment of the folds, and with the number of people that it learns from. */
record Stability(Comparison comparison) {
    private record Trial(Question question, Performance performance) {}

    /** The headline itself, and the questions of one kind; none if there are no such. */
    private List<Trial> trials(Question.Kind kind) {
        List<Trial> trials = new ArrayList<>(
                List.of(new Trial(Question.MAIN, comparison.headline().performance())));
        comparison.validation().furtherQuestions().stream()
                .filter(question -> question.kind() == kind)
                .forEach(question -> comparison
                        .answer(question)
                        .ifPresent(performance -> trials.add(new Trial(question, performance))));
        return trials.size() > 1 ? trials : List.of();
    }

    private static DoubleSummaryStatistics errors(List<Trial> trials) {
        return trials.stream()
                .mapToDouble(trial -> trial.performance.error().value())
                .summaryStatistics();
    }

    /** The mean over the folds. */
    private double peopleLearnedFrom(Trial trial) {
        RowOrigins layout = comparison.names().layout();
        Folds folds = comparison.folds(trial.question, comparison.headline().protocol());
        return IntStream.range(0, folds.count())
                .mapToLong(fold -> Arrays.stream(
                                Indices.pick(layout.subjects(), folds.trainingRows(layout, fold, Folds.OUTER)))
                        .distinct()
                        .count())
                .average()
                .orElse(0);
    }

    /** Fewest people first. */
    private List<List<Trial>> points() {
        return List.copyOf(trials(Question.Kind.LEARNING).stream()
                .collect(Collectors.groupingBy(trial -> trial.question.share(), TreeMap::new, Collectors.toList()))
                .values());
    }

    String repeatsLine() {
        DoubleSummaryStatistics errors = errors(trials(Question.Kind.REPEAT));
        if (errors.getCount() == 0) {
            return "";
        }
        return errors.getMax() - errors.getMin() < 1e-12
                ? "The same in each of " + errors.getCount() + " assignments of the folds"
                : Finding.figure(comparison, errors.getAverage()) + " on average over " + errors.getCount()
                        + " assignments of the folds, from " + Finding.plain(comparison, errors.getMax()) + " to "
                        + Finding.plain(comparison, errors.getMin());
    }

    String curveLine() {
        return points().isEmpty()
                ? ""
                : Prose.list(points().stream()
                                .map(point ->
                                        Finding.figure(comparison, errors(point).getAverage()) + " from "
                                                + Math.round(peopleLearnedFrom(point.get(0))))
                                .toList())
                        + " people";
    }

    List<ResultFile> files() {
        return Stream.of(
                        Map.entry(
                                "repeats.csv",
                                new ResultRows<>(trials(Question.Kind.REPEAT))
                                        .whole("repeat", trial -> trial.question.draw() + 1)),
                        Map.entry(
                                "learning-curve.csv",
                                new ResultRows<>(points().stream()
                                                .flatMap(List::stream)
                                                .toList())
                                        .number("people", this::peopleLearnedFrom)
                                        .whole("draw", trial -> Math.max(1, trial.question.draw()))))
                .map(file -> ResultFile.compared(
                        file.getKey(),
                        Terms.figures(file.getValue(), comparison, Trial::performance)
                                .table()))
                .filter(file -> !Objects.requireNonNull(file.table()).isEmpty())
                .toList();
    }

    Section section() {
        List<Figure> figures = new ArrayList<>();
        boolean regresses = comparison.validation().regresses();
        double chance = 1 - comparison.headline().performance().chance();
        if (!points().isEmpty()) {
            List<Trial> all = trials(Question.Kind.LEARNING);
            Chart chart = new Chart(
                            "People learned from",
                            Scale.WHOLE,
                            Terms.measure(comparison),
                            regresses ? Scale.LINEAR : Scale.PERCENT)
                    .line(
                            "mean",
                            points().stream()
                                    .mapToDouble(point -> peopleLearnedFrom(point.get(0)))
                                    .toArray(),
                            points().stream()
                                    .mapToDouble(point -> 1 - errors(point).getAverage())
                                    .toArray())
                    .points(
                            "one choice of people",
                            all.stream().mapToDouble(this::peopleLearnedFrom).toArray(),
                            all.stream()
                                    .mapToDouble(trial ->
                                            1 - trial.performance.error().value())
                                    .toArray())
                    .level("chance", chance)
                    .includeX(0);
            figures.add(new Figure(
                    "learning-curve",
                    "The learning curve",
                    "Everyone is tested at every point, and the last is the headline. If the curve still rises there, more people would help.",
                    chart.draw()));
        }
        if (!trials(Question.Kind.REPEAT).isEmpty()) {
            BarChart chart = new BarChart(Terms.measure(comparison), !regresses)
                    .mark("chance", chance)
                    .include(1);
            for (Trial trial : trials(Question.Kind.REPEAT)) {
                Interval error = trial.performance.error();
                chart.interval(
                        trial.question.draw() == 0 ? "headline" : trial.question.name(),
                        1 - error.value(),
                        1 - error.high(),
                        1 - error.low());
            }
            figures.add(new Figure(
                    "repeats",
                    "Other assignments of the folds",
                    "Lines are 95% confidence intervals. The repeats share their data, so their spread is no such interval.",
                    chart.draw()));
        }
        return new Section(
                "Other folds and fewer people", figures.isEmpty() ? List.of() : List.of(new Block.Gallery(figures)));
    }

    void narrate(Methods methods) {
        if (!repeatsLine().isEmpty()) {
            methods.say("The cross-validation was run with "
                    + trials(Question.Kind.REPEAT).size()
                    + " assignments of the folds, of which the first gave the primary outcome.");
        }
        if (!points().isEmpty()) {
            methods.say(
                    "For the learning curve, the same folds were tested on models of a random quarter, half and three quarters of the training subjects, drawn three times each.");
        }
    }
}
