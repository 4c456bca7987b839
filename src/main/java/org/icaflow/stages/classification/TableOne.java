package org.icaflow.stages.classification;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.icaflow.base.TextTable;
import org.icaflow.base.Words;
import org.icaflow.select.Selection;
import org.icaflow.validate.InputKind;

/** Table I of Vavrecka et al. for a terminal: a row for each selection, a column for each classifier. */
final class TableOne {
    private TableOne() {}

    static String text(Comparison comparison) {
        StringBuilder text = new StringBuilder();
        for (Statistics statistics : comparison.statistics()) {
            text.append(table(statistics)).append('\n');
        }
        Statistics first = comparison.statistics().get(0);
        if (first.methods().size() > 1) {
            text.append("The best cell (")
                    .append(first.best().describe())
                    .append(": ")
                    .append(Words.percent(first.of(first.best()).balancedError().value()))
                    .append(") is optimistic, as it was picked from ")
                    .append(first.methods().size())
                    .append(".\n\n");
        }
        return text.toString();
    }

    private static String table(Statistics statistics) {
        List<Method> methods = statistics.methods();
        List<InputKind> inputs = methods.stream().map(Method::inputs).distinct().toList();
        List<String> classifiers =
                methods.stream().map(Method::classifier).distinct().toList();
        List<String> header =
                new ArrayList<>(List.of(inputs.stream().map(Words::of).collect(Collectors.joining(" / "))));
        header.addAll(classifiers);
        TextTable table = new TextTable().row(header);
        for (Selection selection :
                methods.stream().map(Method::select).distinct().toList()) {
            List<String> row = new ArrayList<>(List.of(Method.describe(selection)));
            for (String classifier : classifiers) {
                row.add(inputs.stream()
                        .map(kind -> cell(statistics, new Method(kind, selection, classifier)))
                        .collect(Collectors.joining(" / ")));
            }
            table.row(row);
        }
        return title(statistics) + "\n" + table.toString().indent(2);
    }

    private static String title(Statistics statistics) {
        return statistics.protocol().isHeldOut()
                ? "Held-out " + Words.of(statistics.protocol()) + ": balanced error, %"
                : "Paper protocol, with nobody held out: error, %";
    }

    /** The paper's protocol gets the paper's measure. */
    private static String cell(Statistics statistics, Method method) {
        if (!statistics.methods().contains(method)) {
            return "   -";
        }
        Performance performance = statistics.of(method);
        double error = statistics.protocol().isHeldOut()
                ? performance.balancedError().value()
                : performance.bySegment().error();
        return String.format(Locale.ROOT, "%4.1f", 100 * error);
    }
}
