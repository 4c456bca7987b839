package org.icaflow.analysis.decoding;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.icaflow.base.StoredAs;
import org.icaflow.science.validate.InputKind;
import org.icaflow.science.validate.Interval;
import org.icaflow.science.validate.Protocol;
import org.jspecify.annotations.Nullable;

/**
 * All the errors of one protocol.
 *
 * @param performances one for each method
 * @param nested of choosing the method in inner folds; null unless validation is nested
 * @param nestedChoices the method that each fold chose
 */
@StoredAs("Statistics")
public record ProtocolStatistics(
        Protocol protocol,
        List<Method> methods,
        List<Performance> performances,
        @Nullable Performance nested,
        List<Method> nestedChoices,
        List<Difference> differences) {

    /**
     * The balanced error of a method, less that of the same selection and classifier on another input.
     *
     * @param baseline that input; null in stores of format 1, where it was signal
     */
    @StoredAs("Difference")
    public record Difference(
            Method method, Interval interval, @Nullable InputKind baseline) {
        public InputKind against() {
            return Objects.requireNonNullElse(baseline, InputKind.SIGNAL);
        }
    }

    public Performance of(Method method) {
        return performances.get(methods.indexOf(method));
    }

    /** Its error is optimistic, since it was picked for being low. */
    public Method best() {
        return methods.stream()
                .min(Comparator.comparingDouble(method -> of(method).error().value()))
                .orElseThrow();
    }
}
