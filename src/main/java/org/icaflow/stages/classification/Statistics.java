package org.icaflow.stages.classification;

import java.util.Comparator;
import java.util.List;
import org.icaflow.validate.Interval;
import org.icaflow.validate.Protocol;
import org.jspecify.annotations.Nullable;

/**
 * All the errors of one protocol.
 *
 * @param performances one for each method
 * @param nested of choosing the method in inner folds; null unless validation is nested
 * @param nestedChoices the method that each fold chose
 */
public record Statistics(
        Protocol protocol,
        List<Method> methods,
        List<Performance> performances,
        @Nullable Performance nested,
        List<Method> nestedChoices,
        List<Difference> differences) {

    /** The balanced error of a method on components, less that of the same method on signal features. */
    public record Difference(Method method, Interval interval) {}

    public Performance of(Method method) {
        return performances.get(methods.indexOf(method));
    }

    /** Its error is optimistic, since it was picked for being low. */
    public Method best() {
        return methods.stream()
                .min(Comparator.comparingDouble(
                        method -> of(method).balancedError().value()))
                .orElseThrow();
    }
}
