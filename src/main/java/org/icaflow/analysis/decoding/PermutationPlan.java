package org.icaflow.analysis.decoding;

import java.util.List;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.base.ScopeValue;
import org.icaflow.engine.Scope;
import org.icaflow.science.select.Search;
import org.icaflow.science.validate.InputKind;
import org.icaflow.science.validate.Protocol;
import org.icaflow.science.validate.ValidationSettings;
import org.jspecify.annotations.Nullable;

/**
 * What the permutation test has to redo.
 *
 * <p>With {@code permute: all}, each permutation is a branch of the route like that of the true labels. With
 * {@code headline}, such a branch holds only the headline method, and only those of its inputs in which something
 * sees labels before the classifier. For the others, ridge tests all permutations in the unit of the true labels.
 */
public record PermutationPlan(Validation validation) {
    /** Which permutation a branch is; 0 for the true labels. */
    public record Numbered(int value) implements ScopeValue {}

    public static PermutationPlan of(Scope scope) {
        return new PermutationPlan(Validation.of(scope));
    }

    public static int number(Scope scope) {
        return scope.find(Numbered.class).map(Numbered::value).orElse(0);
    }

    /** Nested validation chooses among all the methods, so all of them are its headline. */
    public boolean isForHeadlineAlone() {
        return (settings().permute() == ValidationSettings.Permute.HEADLINE
                        || validation.question().kind() != Question.Kind.MAIN)
                && !settings().nested();
    }

    public int count(Protocol protocol) {
        boolean isTested =
                settings().permute() == ValidationSettings.Permute.ALL || protocol == validation.headlineProtocol();
        return isTested && validation.question().isTested() ? settings().permutations() : 0;
    }

    /** How many permutations have branches of their own. */
    public int branches(Protocol protocol) {
        return headlineParts().stream().allMatch(this::isBatched) ? 0 : count(protocol);
    }

    /** Whether the methods at this place are only the headline and its parts. Nested validation may choose any. */
    public boolean isOnlyForTheHeadline(Scope scope) {
        return scope.find(Fit.Final.class).isPresent()
                ? !settings().nested()
                : (number(scope) > 0 || !Question.isMain(scope)) && isForHeadlineAlone();
    }

    /** Whether the branch of a permutation or of a further question has this input. */
    public boolean has(InputKind input, Scope scope) {
        if (!isForHeadlineAlone() || (number(scope) == 0 && Question.isMain(scope))) {
            return true;
        }
        return number(scope) == 0
                ? headlineParts().contains(input)
                        || input == validation.headlineMethod().inputs()
                : headlineParts().contains(input) && !isBatched(input);
    }

    /** The permutations that the classifier at this place gives scores for, from the first to the last; null for none. */
    public @Nullable Range scoredAt(Scope scope) {
        Fit fit = scope.get(Fit.class);
        Method method = Method.at(scope);
        if (!isForHeadlineAlone()
                || count(fit.protocol()) == 0
                || scope.find(Fit.Final.class).isPresent()
                || !headlineParts().contains(method.inputs())
                || !method.equals(validation.headlineMethod().on(method.inputs()))) {
            return null;
        }
        int number = number(scope);
        if (number > 0) {
            return new Range(number, number);
        }
        return isBatched(method.inputs()) ? new Range(1, count(fit.protocol())) : null;
    }

    /** Whether the inputs at this place are combined: in the branch of a permutation, only if that is the headline. */
    public boolean combinesAt(Scope scope) {
        return number(scope) == 0
                || !isForHeadlineAlone()
                || validation.headlineMethod().inputs() == InputKind.COMBINED;
    }

    public record Range(int first, int last) {}

    public boolean refolds(Protocol protocol) {
        return protocol.refolds(validation.inPlay(), settings().folds());
    }

    private boolean isBatched(InputKind input) {
        Pipeline pipeline = validation.pipeline();
        Protocol protocol = validation.headlineProtocol();
        return isForHeadlineAlone()
                && protocol.isHeldOut()
                && !refolds(protocol)
                && !input.seesLabels()
                && !pipeline.outliers().enabled()
                && pipeline.stages().isEmpty()
                && Validation.headlineSelection(pipeline).search() == Search.NONE
                && Validation.headlineClassifier(pipeline).isClosedForm();
    }

    private List<InputKind> headlineParts() {
        return validation.headlineParts();
    }

    private ValidationSettings settings() {
        return validation.pipeline().validate();
    }
}
