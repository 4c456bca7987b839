package org.icaflow.app.routing;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.icaflow.analysis.decoding.Feasibility;
import org.icaflow.analysis.decoding.PermuteStage;
import org.icaflow.analysis.decoding.Question;
import org.icaflow.analysis.decoding.Validation;
import org.icaflow.analysis.effects.ConfoundsStage;
import org.icaflow.analysis.effects.ControlStage;
import org.icaflow.analysis.effects.CovariatesStage;
import org.icaflow.analysis.effects.EffectsStage;
import org.icaflow.analysis.effects.EffectsStage.Source;
import org.icaflow.analysis.effects.PatternStage;
import org.icaflow.analysis.effects.ProfileStage;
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
            List.of(
                    new ProfileStage(),
                    new ConfoundsStage(),
                    new EffectsStage(),
                    new ControlStage(),
                    new PatternStage(),
                    new CovariatesStage()),
            List.of(
                    new Fanout("profiled-recordings", EffectVocabulary::recordings),
                    new Fanout("listed", scope -> List.of(ConfoundsStage.listed(scope))),
                    new Fanout("scalp-inputs", EffectVocabulary::scalpInputs),
                    new Fanout("controls", EffectVocabulary::controls),
                    new Fanout("pattern-inputs", EffectVocabulary::patternInputs),
                    new Fanout("covariates", EffectVocabulary::covariates)),
            Map.of());

    private static final Map<InputKind, InputKind> STAND_INS =
            Map.of(InputKind.COMPONENTS, InputKind.SIGNAL, InputKind.CSP, InputKind.COVARIANCE);

    private static final List<InputKind> PLACED = List.of(
            InputKind.SIGNAL,
            InputKind.SPECTRUM,
            InputKind.COVARIANCE,
            InputKind.BROADBAND,
            InputKind.WAVEFORM,
            InputKind.TABLE);

    private EffectVocabulary() {}

    private static List<Part> recordings(Scope scope) {
        return scope.get(Study.class).members().stream()
                .map(member -> Part.of(member).labelled("file", member.name()).with(member.source()))
                .toList();
    }

    /** Those that have a fixed place on the scalp. An input that fits filters is stood in for by what it fits them on. */
    private static Stream<InputKind> placed(Scope scope) {
        List<InputKind> asked = scope.get(Study.class).table() != null
                ? List.of(InputKind.TABLE)
                : scope.get(Pipeline.class).inputs();
        return asked.stream()
                .map(input -> STAND_INS.getOrDefault(input, input))
                .filter(PLACED::contains)
                .distinct();
    }

    private static Part of(InputKind input) {
        return Part.of(input).labelled("inputs", input.word());
    }

    /** Amplitudes are never tested on the classifier's own copy of the waveform, which is filtered for it. */
    private static List<Part> scalpInputs(Scope scope) {
        Pipeline pipeline = scope.get(Pipeline.class);
        List<Part> parts = new ArrayList<>();
        if (!pipeline.measures().isEmpty()) {
            parts.add(Part.of(InputKind.WAVEFORM).labelled("inputs", "measures").and(Source.MEASURES));
        }
        if (ProfileStage.hasErps(pipeline)) {
            parts.add(of(InputKind.WAVEFORM).and(Source.AMPLITUDES));
        } else if (ProfileStage.hasBandPowers(pipeline)) {
            parts.add(of(InputKind.SIGNAL).and(Source.BAND_POWERS));
        }
        placed(scope)
                .filter(input -> input != InputKind.WAVEFORM)
                .forEach(input -> parts.add(of(input).and(Source.TABLE)));
        Covariates covariates = Covariates.asked(scope);
        return parts.stream()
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
                        && Question.isMain(scope)
                ? placed(scope).map(EffectVocabulary::of).toList()
                : List.of();
    }

    private static List<Part> controls(Scope scope) {
        Validation validation = Validation.of(scope);
        Feasibility.check(validation, scope.get(Study.class));
        Protocol protocol = validation.headlineProtocol();
        return List.of(Covariates.asked(scope)
                .addTo(Part.of(protocol).labelled("protocol", protocol.word()), scope.get(Study.class)));
    }

    private static List<Part> covariates(Scope scope) {
        Covariates covariates = Covariates.asked(scope);
        return List.of(covariates.addTo(Part.of(covariates), scope.get(Study.class)));
    }
}
