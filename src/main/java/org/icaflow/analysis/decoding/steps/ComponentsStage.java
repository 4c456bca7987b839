package org.icaflow.analysis.decoding.steps;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.icaflow.analysis.decoding.Fit;
import org.icaflow.analysis.decoding.Unmixing;
import org.icaflow.analysis.ica.IcaMethods;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.publish.Narrator;
import org.icaflow.analysis.table.ColumnStep;
import org.icaflow.analysis.table.FeatureView;
import org.icaflow.analysis.table.HeldOut;
import org.icaflow.analysis.table.StageOnTable;
import org.icaflow.analysis.table.Step;
import org.icaflow.analysis.table.Tables;
import org.icaflow.base.Words;
import org.icaflow.data.study.Study;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.engine.Outputs;
import org.icaflow.engine.Scope;
import org.icaflow.report.methods.Citation;
import org.icaflow.report.methods.Methods;
import org.icaflow.science.features.ChannelFeatures;
import org.icaflow.science.ica.IcaSettings;
import org.icaflow.science.ica.components.FeatureComponents;
import org.icaflow.science.ica.components.LinkedUnmixing;

/** ICA of each feature's matrix of electrodes by segments. */
public final class ComponentsStage extends StageOnTable<ComponentsStage.Settings, Unmixing> implements Narrator {
    private static final int NAMES_TO_LIST = 4;

    /** @param heedsFolds false where each group lies within one fold anyway, so that all folds share the unit */
    record Settings(IcaSettings components, boolean heedsFolds, long seed) {}

    public ComponentsStage() {
        super("components", 3, Unmixing.class);
    }

    @Override
    public Settings settings(Scope scope) {
        Pipeline pipeline = scope.get(Pipeline.class);
        IcaSettings settings = pipeline.components().resolved();
        Study study = scope.get(Study.class);
        if (study.table() == null) {
            FeatureComponents.check(settings, study.channels().size());
        }
        boolean heedsFolds = settings.fit() == IcaSettings.Fit.POOLED
                || (settings.fit() == IcaSettings.Fit.SUBJECT
                        && scope.get(Fit.class).protocol().splitsPeople());
        return new Settings(settings, heedsFolds, pipeline.seed());
    }

    @Override
    public List<Need> needs(Settings settings) {
        return List.of(
                settings.heedsFolds()
                        ? Tables.needs(Step.class, Need.last(HeldOut.class))
                        : Tables.needs(ColumnStep.class));
    }

    @Override
    public Unmixing compute(Settings settings, Inputs inputs) {
        boolean pooled = settings.components().fit() == IcaSettings.Fit.POOLED;
        FeatureView table = Tables.after(inputs, Tables.steps(inputs), pooled ? Tables.modelRows(inputs) : null);
        Unmixing unmixing = Unmixing.fit(
                table,
                Tables.trainingRows(inputs, table),
                settings.components(),
                settings.seed(),
                inputs.checkpoints(Unmixing.Partial.class));
        warn(inputs, unmixing, LinkedUnmixing::constant, "never vary, so their ICA was skipped");
        warn(
                inputs,
                unmixing,
                fit -> !fit.constant() && fit.rank() < fit.unmixing().rows(),
                "are short of rank, so some of their electrodes repeat a component");
        warn(inputs, unmixing, fit -> !fit.converged(), "did not converge; components.iterations can be raised");
        warn(
                inputs,
                unmixing,
                LinkedUnmixing::tooFewSamples,
                "had fewer segments than the 9.75 n(n+1) that a reliable ICA of n electrodes asks");
        return unmixing;
    }

    /** Without figures that differ by fold, so that the run can merge the folds' warnings. */
    private static void warn(Inputs inputs, Unmixing unmixing, Predicate<LinkedUnmixing> fault, String what) {
        List<String> features = IntStream.range(0, ChannelFeatures.NAMES.size())
                .filter(feature -> IntStream.range(0, unmixing.groupCount())
                        .anyMatch(group -> fault.test(unmixing.of(group, feature))))
                .mapToObj(ChannelFeatures.NAMES::get)
                .toList();
        if (!features.isEmpty()) {
            String which = features.size() <= NAMES_TO_LIST ? "(" + String.join(", ", features) + ") " : "";
            inputs.warn((features.size() == ChannelFeatures.NAMES.size() ? "All" : "Some") + " features " + which + what
                    + ".");
        }
    }

    @Override
    public void narrate(Methods methods, List<Outputs.Made<Record>> units) {
        IcaSettings ica = Narrator.pipeline(units).components().resolved();
        String fitted = switch (ica.fit()) {
            case POOLED -> "all training segments";
            case SUBJECT -> "each subject";
            case RECORDING -> "each recording";
        };
        IcaSettings.Nonlinearity nonlinearity = ica.nonlinearity();
        String order = ica.order().equals(IcaSettings.DEFAULT.order())
                ? ""
                : ", order " + ica.order().written();
        methods.say("For feature components " + methods.cite(Citation.FEATURE_COMPONENTS)
                + ", each feature's matrix of electrodes by segments was unmixed by "
                + (ica.approach() == IcaSettings.Approach.DEFLATION ? "deflationary " : "")
                + ica.algorithm().title() + " "
                + methods.cite(IcaMethods.citation(ica.algorithm())) + " after " + Words.of(ica.decorrelation())
                + (nonlinearity == null ? "" : ", with nonlinearity " + Words.of(nonlinearity)) + order + ", fitted to "
                + fitted + "; components were assigned to electrodes "
                + (ica.link() == IcaSettings.Link.GREEDY ? "greedily" : "optimally") + " by their absolute weights.");
    }
}
