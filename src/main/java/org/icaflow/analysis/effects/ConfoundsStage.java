package org.icaflow.analysis.effects;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.table.Covariates;
import org.icaflow.base.ScopeValue;
import org.icaflow.data.study.Study;
import org.icaflow.engine.Given;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.engine.Part;
import org.icaflow.engine.Scope;
import org.icaflow.engine.Stage;
import org.icaflow.science.effects.ConfoundTests;
import org.icaflow.science.effects.Control;
import org.icaflow.science.effects.Covariate;
import org.icaflow.science.effects.Property;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.signal.PreprocessSettings;
import org.icaflow.science.validate.InputKind;
import org.icaflow.science.validate.Labels;
import org.icaflow.science.validate.RowOrigins;

/** Tests whether something other than the brain's activity tells the labels. */
public final class ConfoundsStage extends Stage<ConfoundsStage.Settings, Confounds> {
    /**
     * @param referenced whether the pipeline gives all recordings one reference
     * @param keepsOffset whether an input has features that an offset reaches
     * @param regressed the names in validate.covariates
     */
    record Settings(int recordings, boolean referenced, boolean keepsOffset, List<String> regressed, long seed) {}

    /**
     * What the study's listing says.
     *
     * @param formats each recording's extension
     */
    public record Listed(List<String> formats, Covariates columns) implements ScopeValue {}

    public ConfoundsStage() {
        super(
                "confounds",
                1,
                Confounds.class,
                Need.last(RowOrigins.class),
                Need.last(Labels.class),
                Need.last(Listed.class),
                Need.any(RecordingProfile.class));
    }

    /** The branch in which the stage stands. */
    public static Part listed(Scope scope) {
        Study study = scope.get(Study.class);
        Listed listed = new Listed(
                study.members().stream()
                        .map(member -> member.source().files().stream()
                                .findFirst()
                                .map(file ->
                                        file.path().getFileName().toString().replaceFirst(".*\\.|.*", ""))
                                .orElse("simulated"))
                        .toList(),
                Covariates.of(study));
        return Part.of(listed).with(Given.of("the study's columns", listed, study.listing()));
    }

    @Override
    public Settings settings(Scope scope) {
        Pipeline pipeline = scope.get(Pipeline.class);
        return new Settings(
                scope.get(Study.class).members().size(),
                !pipeline.preprocess().reference().equals(PreprocessSettings.Reference.NONE),
                !Collections.disjoint(
                        pipeline.inputs(), List.of(InputKind.SIGNAL, InputKind.COMPONENTS, InputKind.SOURCES)),
                Covariates.namesIn(pipeline),
                pipeline.seed());
    }

    @Override
    public Confounds compute(Settings settings, Inputs inputs) {
        RowOrigins layout = inputs.last(RowOrigins.class);
        Listed listed = inputs.last(Listed.class);
        List<Property> properties = new ArrayList<>();
        if (!inputs.of(RecordingProfile.class).isEmpty()) {
            properties.addAll(
                    new RecordingProperties(RecordingProfile.among(inputs, settings.recordings), layout.recordings())
                            .all(settings, listed.formats));
        }
        for (Covariate coding : listed.columns.codings()) {
            if (!coding.isFreeText()) {
                properties.add(Property.coded(
                                coding,
                                "the covariate " + coding.name(),
                                Control.REGRESSED,
                                listed.columns.terms(coding, layout),
                                true)
                        .harmlessIf(
                                settings.regressed.stream().anyMatch(coding.name()::equalsIgnoreCase),
                                "it is regressed out"));
            }
        }
        ConfoundTests tests = new ConfoundTests(layout, inputs.last(Labels.class));
        return new Confounds(tests.run(properties, new Seed(settings.seed).then(name())), tests.chance());
    }
}
