package org.icaflow.analysis.decoding;

import org.icaflow.base.StoredAs;
import org.icaflow.base.Words;
import org.icaflow.engine.Scope;
import org.icaflow.science.classify.ClassifierSettings;
import org.icaflow.science.select.Search;
import org.icaflow.science.select.Selection;
import org.icaflow.science.validate.InputKind;

/** One cell of the results: a kind of input, a selection and a classifier. */
@StoredAs("Method")
public record Method(InputKind inputs, Selection select, String classifier) {
    public static Method at(Scope scope) {
        return new Method(
                scope.get(InputKind.class),
                scope.get(Selection.class),
                scope.get(ClassifierSettings.class).name());
    }

    /** Such as "components, forward inter-intra 5, linear". */
    public String describe() {
        return inputs.word() + ", " + describe(select) + ", " + classifier;
    }

    public static String describe(Selection selection) {
        return selection.search() == Search.NONE
                ? "all features"
                : Words.of(selection.search()) + " " + selection.criterionName() + " " + selection.sizeName();
    }

    public Method on(InputKind other) {
        return new Method(other, select, classifier);
    }
}
