package org.icaflow.analysis.ica;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.publish.Narrator;
import org.icaflow.analysis.recording.RecordingPart;
import org.icaflow.analysis.recording.groups.Sampling;
import org.icaflow.analysis.table.ColumnStep;
import org.icaflow.analysis.table.FeatureView;
import org.icaflow.analysis.table.HeldOut;
import org.icaflow.analysis.table.StageOnTable;
import org.icaflow.analysis.table.Step;
import org.icaflow.analysis.table.SubjectScaling;
import org.icaflow.analysis.table.Tables;
import org.icaflow.analysis.table.matrices.MatrixTable;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Numerals;
import org.icaflow.base.StoredAs;
import org.icaflow.data.study.Study;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.engine.Outputs;
import org.icaflow.engine.Scope;
import org.icaflow.report.methods.Methods;
import org.icaflow.science.features.Column;
import org.icaflow.science.features.ElectrodeFeatures;
import org.icaflow.science.features.FeatureExtraction;
import org.icaflow.science.features.FeatureFamily;
import org.icaflow.science.features.SegmentShape;
import org.icaflow.science.features.Waveform;
import org.icaflow.science.ica.Decomposition;
import org.icaflow.science.ica.IcaSettings;
import org.icaflow.science.ica.components.Sources;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.order.FitState;
import org.icaflow.science.order.ModelOrder;
import org.jspecify.annotations.Nullable;

/** ICA of the training segments' samples. Its table holds the 92 features of each source. */
public final class SourcesStage extends StageOnTable<SourcesStage.Settings, SourcesStage.SourceFeatures>
        implements Narrator {
    private static final String NAME = "sources";

    record Settings(IcaSettings ica, long seed, SegmentShape shape, boolean log) {}

    /**
     * @param shape of the sources' segments
     * @param scaling the normalisation within subjects, which samples pass unchanged and their features then need
     */
    @StoredAs("SourceFeatures")
    record SourceFeatures(
            Matrix unmixing,
            SegmentShape shape,
            boolean log,
            @Nullable SubjectScaling scaling) implements ColumnStep {
        @Override
        public boolean isCostly() {
            return true;
        }

        @Override
        public FeatureView apply(FeatureView table) {
            return scaling == null ? features(table) : scaling.apply(features(table));
        }

        private FeatureView features(FeatureView table) {
            MatrixTable segments = new MatrixTable(table, NAME);
            ElectrodeFeatures family = new ElectrodeFeatures(log);
            ThreadLocal<Function<Matrix, double[]>> describer = ThreadLocal.withInitial(() -> family.describer(shape));
            return segments.mapped(
                    family.columns(shape), row -> describer.get().apply(unmixing.times(segments.epoch(row))));
        }
    }

    public SourcesStage() {
        super(NAME, 3, SourceFeatures.class, Tables.needs(Step.class, Need.last(HeldOut.class)));
    }

    /** The table with which the input's branch begins: every sample of each segment. */
    public static List<FeatureFamily> samples(Pipeline pipeline) {
        Double highpass = pipeline.ica().highpass();
        return List.of(new Waveform(highpass == null ? null : new Column.Hertz(highpass, 0), true));
    }

    @Override
    public Settings settings(Scope scope) {
        Pipeline pipeline = scope.get(Pipeline.class);
        IcaSettings ica = IcaStage.canonical(pipeline.ica());
        SegmentShape shape = RecordingPart.shapeOfStudy(scope);
        IcaStage.inSection("ica", () -> ModelOrder.check(ica, shape.channels().size()));
        Sampling.whole(scope, scope.get(Study.class).members().subList(0, 1));
        new FeatureExtraction(List.of(new ElectrodeFeatures(false)), shape).check();
        return new Settings(ica, pipeline.seed(), shape, pipeline.features().log());
    }

    @Override
    public SourceFeatures compute(Settings settings, Inputs inputs) {
        FeatureView table = Tables.view(inputs);
        MatrixTable segments = new MatrixTable(table, name());
        int[] training = Tables.trainingRows(inputs, table);
        BadInputException.require(training.length > 0, "there is no training segment to fit the sources to");
        Decomposition fit = ModelOrder.fit(
                Sources.joined(training.length, i -> segments.epoch(training[i])),
                settings.ica,
                new Seed(settings.seed).then("sources"),
                inputs.checkpoints(FitState.class));
        fit.warnings().forEach(inputs::warn);
        Sources sources = Sources.of(fit);
        SegmentShape shape = settings.shape;
        List<String> names = Arrays.stream(sources.electrodes())
                .mapToObj(shape.channels()::get)
                .toList();
        return new SourceFeatures(
                sources.unmixing(),
                new SegmentShape(names, shape.rate(), shape.length(), shape.from(), shape.kept()),
                settings.log,
                SubjectScaling.among(inputs));
    }

    @Override
    public void narrate(Methods methods, List<Outputs.Made<Record>> units) {
        Pipeline pipeline = Narrator.pipeline(units);
        Double highpass = pipeline.ica().highpass();
        methods.say(
                "For the sources, the signal"
                        + (highpass == null ? "" : ", high-pass filtered at " + Numerals.plain(highpass) + " Hz,")
                        + " was decomposed by "
                        + IcaMethods.cited(pipeline.ica(), methods)
                        + ", fitted to the centred training segments alone (evenly spread ones, if they held over "
                        + Sources.ENOUGH_SAMPLES
                        + " samples). Each source was named after the electrode that best matched its topography, and described by the 92 features of a channel.");
    }
}
