package org.icaflow.analysis.decoding;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.base.BadInputException;
import org.icaflow.science.validate.InputKind;
import org.icaflow.science.validate.Protocol;

/**
 * The method and the protocol that give the headline, and how that method did.
 *
 * @param method what {@code predict} applies: the one named before the run or, if nested, the best over all folds
 * @param nested the performance is that of choosing a method in inner folds
 */
public record PrimaryOutcome(Protocol protocol, Method method, Performance performance, boolean nested) {
    /** @param statistics of the strictest protocol */
    public static PrimaryOutcome of(ProtocolStatistics statistics, Pipeline pipeline) {
        if (statistics.nested() != null) {
            return new PrimaryOutcome(statistics.protocol(), statistics.best(), statistics.nested(), true);
        }
        InputKind inputs = Objects.requireNonNullElseGet(
                pipeline.validate().headline().inputs(), () -> InputKind.leading(compared(statistics, pipeline)));
        Method named = statistics.methods().stream()
                .filter(method -> method.inputs() == inputs
                        && method.select().equals(Validation.headlineSelection(pipeline))
                        && method.classifier()
                                .equals(Validation.headlineClassifier(pipeline).name()))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        "The route does not compare the method that validate.headline names. Name one that it does."));
        return new PrimaryOutcome(statistics.protocol(), named, statistics.of(named), false);
    }

    /** In the pipeline's order. */
    private static List<InputKind> compared(ProtocolStatistics statistics, Pipeline pipeline) {
        return statistics.methods().stream()
                .map(Method::inputs)
                .distinct()
                .sorted(Comparator.comparingInt(pipeline.inputs()::indexOf))
                .toList();
    }

    public String describeMethod() {
        return nested ? "chosen in inner folds" : method.describe();
    }
}
