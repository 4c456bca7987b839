package org.icaflow.analysis.decoding.results;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.icaflow.analysis.decoding.Method;
import org.icaflow.analysis.decoding.ProtocolStatistics;
import org.icaflow.base.TextTable;
import org.icaflow.report.Prose;
import org.icaflow.science.select.Selection;
import org.icaflow.science.validate.InputKind;

/** Table I of Vavrecka et al. for a terminal: a row for each selection, a column for each classifier. */
final class TableOne {
    private TableOne() {}

    static String text(Comparison comparison) {
        StringBuilder text = new StringBuilder();
        for (ProtocolStatistics statistics : comparison.statistics()) {
            text.append(table(comparison, statistics)).append('\n');
        }
        ProtocolStatistics first = comparison.statistics().get(0);
        if (first.methods().size() > 1
                && !first.best().equals(comparison.headline().method())) {
            text.append("The best cell (")
                    .append(first.best().describe())
                    .append(": ")
                    .append(Terms.score(
                                    comparison, first.of(first.best()).error().value())
                            .text())
                    .append(") is optimistic, as it was picked from ")
                    .append(first.methods().size())
                    .append(".\n\n");
        }
        return text.toString();
    }

    /** One or two inputs share each cell; more get rows of their own. */
    private static String table(Comparison comparison, ProtocolStatistics statistics) {
        List<Method> methods = statistics.methods();
        List<InputKind> inputs = methods.stream().map(Method::inputs).distinct().toList();
        List<List<InputKind>> together =
                inputs.size() > 2 ? inputs.stream().map(List::of).toList() : List.of(inputs);
        List<String> classifiers =
                methods.stream().map(Method::classifier).distinct().toList();
        List<String> header = new ArrayList<>(List.of(
                together.size() > 1 ? "" : inputs.stream().map(InputKind::word).collect(Collectors.joining(" / "))));
        header.addAll(classifiers);
        TextTable table = new TextTable().row(header);
        for (Selection selection :
                methods.stream().map(Method::select).distinct().toList()) {
            for (List<InputKind> kinds : together) {
                List<String> row = new ArrayList<>(
                        List.of((together.size() > 1 ? kinds.get(0).word() + ", " : "") + Method.describe(selection)));
                classifiers.forEach(classifier -> row.add(kinds.stream()
                        .map(kind -> cell(comparison, statistics, new Method(kind, selection, classifier)))
                        .collect(Collectors.joining(" / "))));
                table.row(row);
            }
        }
        return title(statistics) + Terms.measure(comparison).toLowerCase(Locale.ROOT) + "\n"
                + table.toString().indent(2);
    }

    private static String title(ProtocolStatistics statistics) {
        return statistics.protocol().isHeldOut()
                ? Prose.capitalised(statistics.protocol().title()) + ": "
                : "Paper protocol, with nobody held out: ";
    }

    private static String cell(Comparison comparison, ProtocolStatistics statistics, Method method) {
        if (!statistics.methods().contains(method)) {
            return "    -";
        }
        return String.format(
                Locale.ROOT,
                "%5s",
                Terms.score(comparison, statistics.of(method).error().value()).text());
    }
}
