package org.icaflow.stages.classification;

import java.util.Comparator;
import org.icaflow.base.BadInputException;
import org.icaflow.pipeline.Pipeline;
import org.icaflow.validate.InputKind;
import org.icaflow.validate.Protocol;

/**
 * The one error to quote.
 *
 * @param method what {@code predict} applies: the one named before the run or, if nested, the best over all folds
 * @param nested the performance is that of choosing a method in inner folds
 */
public record Headline(Protocol protocol, Method method, Performance performance, boolean nested) {
    /** @param statistics of the strictest protocol */
    public static Headline of(Statistics statistics, Pipeline pipeline) {
        if (statistics.nested() != null) {
            return new Headline(statistics.protocol(), statistics.best(), statistics.nested(), true);
        }
        InputKind inputs = pipeline.validate().headline().inputs();
        Method named = statistics.methods().stream()
                .filter(method -> (inputs == null || method.inputs() == inputs)
                        && method.select().equals(Validation.headlineSelection(pipeline))
                        && method.classifier()
                                .equals(Validation.headlineClassifier(pipeline).name()))
                .min(Comparator.comparing(Method::inputs))
                .orElseThrow(() -> new BadInputException(
                        "The route does not compare the method that validate.headline names. Name one that it does."));
        return new Headline(statistics.protocol(), named, statistics.of(named), false);
    }

    public String describeMethod() {
        return nested ? "chosen in inner folds" : method.describe();
    }
}
