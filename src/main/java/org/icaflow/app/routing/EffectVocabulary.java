package org.icaflow.app.routing;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.icaflow.analysis.decoding.PermuteStage;
import org.icaflow.analysis.decoding.Validation;
import org.icaflow.analysis.effects.CovariatesStage;
import org.icaflow.analysis.effects.EffectsStage;
import org.icaflow.analysis.effects.PatternStage;
import org.icaflow.analysis.effects.results.EffectsSupplement;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.table.Covariates;
import org.icaflow.data.study.Study;
import org.icaflow.engine.Fanout;
import org.icaflow.engine.Part;
import org.icaflow.engine.Scope;
import org.icaflow.science.validate.InputKind;
import org.icaflow.science.validate.Protocol;

/** Where the effect lies, and what else could explain it. */
public final class EffectVocabulary {
    public static final RouteVocabulary ALL = new RouteVocabulary(
            List.of(new EffectsStage(), new PatternStage(), new CovariatesStage()),
            List.of(
                    new Fanout("scalp-inputs", EffectVocabulary::scalpInputs),
                    new Fanout("pattern-inputs", EffectVocabulary::patternInputs),
                    new Fanout("covariates", EffectVocabulary::covariates)),
            Map.of(),
            List.of(new EffectsSupplement()));

    private static final Map<InputKind, InputKind> STAND_INS =
            Map.of(InputKind.COMPONENTS, InputKind.SIGNAL, InputKind.CSP, InputKind.COVARIANCE);

    private EffectVocabulary() {}

    /** Those that have a fixed place on the scalp. An input that fits filters is stood in for by what it fits them on. */
    private static Stream<Part> placed(Scope scope) {
        List<InputKind> asked = scope.get(Study.class).table() != null
                ? List.of(InputKind.TABLE)
                : scope.get(Pipeline.class).inputs();
        return asked.stream()
                .filter(input -> input != InputKind.COMBINED
                        && input != InputKind.SOURCES
                        && !(input == InputKind.XDAWN && asked.contains(InputKind.WAVEFORM)))
                .map(input -> STAND_INS.getOrDefault(input, input))
                .distinct()
                .map(input -> Part.of(input).labelled("inputs", input.word()));
    }

    private static List<Part> scalpInputs(Scope scope) {
        Covariates covariates = Covariates.asked(scope);
        return placed(scope)
                .map(part -> covariates.addTo(part, scope.get(Study.class)))
                .toList();
    }

    /** Only the headline has a pattern. Under nested validation each fold may have another method, and there is none. */
    private static List<Part> patternInputs(Scope scope) {
        Validation validation = Validation.of(scope);
        Protocol protocol = scope.get(Protocol.class);
        return protocol == validation.headlineProtocol()
                        && !validation.isNested(protocol)
                        && !PermuteStage.isPermuted(scope)
                ? placed(scope).toList()
                : List.of();
    }

    private static List<Part> covariates(Scope scope) {
        Covariates covariates = Covariates.asked(scope);
        return List.of(covariates.addTo(Part.of(covariates), scope.get(Study.class)));
    }
}
