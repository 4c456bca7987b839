package org.icaflow.analysis.decoding.results;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.icaflow.analysis.decoding.Method;
import org.icaflow.analysis.decoding.results.Comparison.FoldSelections;
import org.icaflow.analysis.decoding.steps.SelectionSummaryStage.SelectionSummary;
import org.icaflow.science.select.Selection;
import org.icaflow.science.validate.InputKind;

/** The one selection that a report looks at closely, for each kind of input; the headline's kind comes first. */
record ReportedSelections(List<Shown> items) {
    /** @param inFolds what the same selection chose in the folds of the headline's protocol */
    record Shown(InputKind inputs, Selection selection, SelectionSummary summary, Optional<FoldSelections> inFolds) {}

    ReportedSelections(Comparison comparison) {
        this(kinds(comparison).stream()
                .flatMap(kind -> shown(comparison, kind).stream())
                .toList());
    }

    private static List<InputKind> kinds(Comparison comparison) {
        InputKind first = comparison.headline().method().inputs();
        return comparison.statistics().get(0).methods().stream()
                .map(Method::inputs)
                .distinct()
                .sorted(Comparator.comparing(kind -> kind != first))
                .toList();
    }

    private static Optional<Shown> shown(Comparison comparison, InputKind inputs) {
        return comparison.summary(inputs).map(made -> {
            Selection selection = made.scope().get(Selection.class);
            Optional<FoldSelections> inFolds = comparison.selections().stream()
                    .filter(some -> some.inputs() == inputs && some.selection().equals(selection))
                    .findFirst();
            return new Shown(inputs, selection, made.value(), inFolds);
        });
    }
}
