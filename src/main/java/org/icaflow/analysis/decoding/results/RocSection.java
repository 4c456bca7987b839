package org.icaflow.analysis.decoding.results;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.icaflow.analysis.publish.ResultFile;
import org.icaflow.analysis.publish.ResultRows;
import org.icaflow.base.Numerals;
import org.icaflow.report.Block;
import org.icaflow.report.Cell;
import org.icaflow.report.Figure;
import org.icaflow.report.NumberedTable;
import org.icaflow.report.Section;
import org.icaflow.report.figure.Chart;
import org.icaflow.report.figure.Scale;
import org.icaflow.report.methods.Methods;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.validate.Decisions;
import org.icaflow.science.validate.Diagnostic;
import org.icaflow.science.validate.Interval;
import org.icaflow.science.validate.RocCurve;
import org.icaflow.science.validate.RowOrigins;

/** The headline as a diagnostic test: ROC curves, and the AUC, sensitivity and specificity with their intervals. */
record RocSection(Comparison comparison) {
    private static final int MOST_CURVES = 6;

    /** What the class without the condition is usually called. */
    private static final Pattern CONTROLS = Pattern.compile(
            "(?i).*(control|healthy|normal|typical|non-?target|standard).*|(?i)(hc|ctl|ctrl|con|cn|td|no|none|neg|negative|rest|0)");

    /** Of two classes, the one that sensitivity is for. */
    static int positive(List<String> classes) {
        return CONTROLS.matcher(classes.get(1)).matches()
                        && !CONTROLS.matcher(classes.get(0)).matches()
                ? 0
                : 1;
    }

    private List<String> classes() {
        return comparison.names().labels().classes();
    }

    /** Those to set against all the others. */
    private List<Integer> labels() {
        if (comparison.headline().performance().diagnostics() == null
                || !comparison.headline().protocol().isHeldOut()) {
            return List.of();
        }
        return classes().size() == 2
                ? List.of(positive(classes()))
                : IntStream.range(0, classes().size()).boxed().toList();
    }

    private Diagnostic of(int label) {
        return Objects.requireNonNull(comparison.headline().performance().diagnostics())
                .get(label);
    }

    private boolean isByPerson() {
        return comparison.headline().performance().byPerson() != null;
    }

    private String unit() {
        return isByPerson() && comparison.validation().studyCounts().namesSubjects() ? "person" : Terms.row(comparison);
    }

    private Map<Integer, RocCurve> curves() {
        RowOrigins layout = comparison.names().layout();
        Decisions cases = isByPerson() ? comparison.decisions().byGroup(layout.subjects()) : comparison.decisions();
        Map<Integer, RocCurve> curves = new TreeMap<>();
        labels().forEach(label -> curves.put(
                label,
                RocCurve.of(
                        cases,
                        comparison.names().labels(),
                        label,
                        comparison.headline().protocol().owners(layout))));
        return curves;
    }

    private static Map<String, Function<Diagnostic, Interval>> measures() {
        Map<String, Function<Diagnostic, Interval>> measures = new LinkedHashMap<>();
        measures.put("auc", Diagnostic::auc);
        measures.put("sensitivity", Diagnostic::sensitivity);
        measures.put("specificity", Diagnostic::specificity);
        return measures;
    }

    List<ResultFile> files() {
        if (labels().isEmpty()) {
            return List.of();
        }
        ResultRows<Integer> figures =
                new ResultRows<>(labels()).text("label", classes()::get).text("unit", label -> unit());
        measures()
                .forEach((name, measure) -> figures.number(
                                name, label -> measure.apply(of(label)).value())
                        .number(name + "_low", label -> measure.apply(of(label)).low())
                        .number(
                                name + "_high",
                                label -> measure.apply(of(label)).high()));
        record Point(int label, double falseAlarms, double sensitivity) {}
        List<Point> points = new ArrayList<>();
        curves().forEach((label, curve) -> IntStream.range(0, curve.falseAlarms().length)
                .forEach(i -> points.add(new Point(label, curve.falseAlarms()[i], curve.sensitivities()[i]))));
        return List.of(
                ResultFile.compared("diagnostic.csv", figures.table()),
                ResultFile.csv(
                        "roc.csv",
                        new ResultRows<>(points)
                                .text("label", point -> classes().get(point.label))
                                .number("false_positive_rate", Point::falseAlarms)
                                .number("sensitivity", Point::sensitivity)
                                .table()));
    }

    Section write() {
        String title = "Sensitivity and specificity";
        if (labels().isEmpty() || labels().size() > MOST_CURVES) {
            return Section.of(title);
        }
        Chart chart = new Chart("1 − specificity", Scale.PERCENT, "Sensitivity", Scale.PERCENT);
        curves().forEach((label, curve) -> chart.curve(
                classes().get(label),
                curve.falseAlarms(),
                curve.sensitivities(),
                new double[curve.falseAlarms().length]));
        chart.bundle("chance", List.of(new double[] {0, 1}), List.of(new double[] {0, 1}));
        List<List<Cell>> rows = labels().stream()
                .map(label -> List.of(
                        Cell.text(classes().get(label)),
                        cell(of(label).auc(), value -> Numerals.fixed(value, 2)),
                        cell(of(label).sensitivity(), Numerals::percent),
                        cell(of(label).specificity(), Numerals::percent)))
                .toList();
        boolean isMean = Indices.groupCount(comparison
                        .headline()
                        .protocol()
                        .owners(comparison.names().layout()))
                > 1;
        String cases =
                "Each " + unit() + " counts once" + (isMean ? ", and the people's own results are averaged." : ".");
        return Section.of(
                title,
                new Block.Beside(List.of(
                        new Figure(
                                "roc",
                                "The ROC curve",
                                cases + " A threshold that is picked from this curve will do worse on new data.",
                                chart.draw()),
                        new NumberedTable(
                                "diagnostic",
                                classes().size() == 2
                                        ? "Telling " + classes().get(labels().get(0)) + " from "
                                                + classes().get(1 - labels().get(0))
                                        : "Each class against the others",
                                "At the threshold that each fold learned. The small print is the 95% confidence interval.",
                                List.of("Class", "AUC", "Sensitivity", "Specificity"),
                                rows))));
    }

    private static Cell cell(Interval interval, DoubleFunction<String> spelled) {
        return Cell.number(spelled.apply(interval.value()))
                .noted(
                        Double.isNaN(interval.low())
                                ? ""
                                : spelled.apply(interval.low()) + " to " + spelled.apply(interval.high()));
    }

    void narrate(Methods methods) {
        if (!labels().isEmpty() && !Double.isNaN(of(labels().get(0)).auc().low())) {
            methods.say("The AUC, sensitivity and specificity were taken by " + unit()
                    + ", with Wilson intervals that were widened likewise.");
        }
    }
}
