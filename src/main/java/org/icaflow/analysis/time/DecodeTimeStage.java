package org.icaflow.analysis.time;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.analysis.decoding.Fit;
import org.icaflow.analysis.recording.groups.Signals;
import org.icaflow.base.Bulky;
import org.icaflow.data.study.RecordingSource;
import org.icaflow.engine.Input;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.engine.Scope;
import org.icaflow.engine.Stage;
import org.icaflow.science.classify.ClassifierSettings;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Parallel;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.signal.CutSegments;
import org.icaflow.science.signal.Preparation;
import org.icaflow.science.signal.PreparedSignal;
import org.icaflow.science.signal.Segment;
import org.icaflow.science.signal.SegmentReader;
import org.icaflow.science.statistics.Design;
import org.icaflow.science.time.FoldCourses;
import org.icaflow.science.time.TimeDecoder;
import org.icaflow.science.time.TrialSamples;
import org.icaflow.science.validate.Folds;
import org.icaflow.science.validate.Labels;
import org.icaflow.science.validate.Permutations;
import org.icaflow.science.validate.Protocol;
import org.icaflow.science.validate.RowOrigins;
import org.icaflow.science.validate.Target;

/** Decodes one fold at each time, for the true labels or for some permutations. It derives the epochs from the recordings. */
public final class DecodeTimeStage extends Stage<DecodeTimeStage.Settings, FoldCourses> {
    record Settings(
            Protocol protocol,
            int fold,
            ClassifierSettings classifier,
            TimePlan.Batch permutations,
            boolean generalise,
            long seed) {}

    /** @param trials each times by channels */
    private record RecordingEpochs(List<Matrix> trials) implements Bulky {
        @Override
        public long bytes() {
            return trials.stream().mapToLong(Matrix::bytes).sum();
        }
    }

    public DecodeTimeStage() {
        super(
                "decode-time",
                2,
                FoldCourses.class,
                Signals.SOURCES,
                Signals.PREPARATIONS,
                Need.every(CutSegments.class),
                Need.last(RowOrigins.class),
                Need.last(Labels.class),
                Need.last(Folds.class));
    }

    @Override
    public Settings settings(Scope scope) {
        TimePlan plan = scope.get(TimePlan.class);
        TimePlan.Batch batch = scope.get(TimePlan.Batch.class);
        return new Settings(
                plan.protocol(),
                scope.get(Fit.class).fold(),
                plan.classifier(),
                batch,
                batch.first() == 0 && plan.pipeline().time().generalise(),
                plan.pipeline().seed());
    }

    @Override
    public Optional<String> forecast(Scope scope) {
        TimePlan plan = scope.get(TimePlan.class);
        return plan.classifier().isClosedForm() || plan.permutations() < 100
                ? Optional.empty()
                : Optional.of(
                        "Each of the " + plan.permutations()
                                + " permutations fits the classifier again at every time, which will take long. Set validate.permutations: 99, or classify: [ridge].");
    }

    /** People and recordings exchange labels only within a fold, since the folds were balanced by those labels. */
    static Design design(Inputs inputs, Protocol protocol, long seed) {
        Folds folds = inputs.last(Folds.class);
        Design design = new Permutations(
                        inputs.last(RowOrigins.class), inputs.last(Labels.class), protocol, folds, seed)
                .design();
        return design.level() == Design.Level.PERSON || design.level() == Design.Level.RECORDING
                ? design.within(Indices.renumbered(folds.foldOf()))
                : design;
    }

    @Override
    public FoldCourses compute(Settings settings, Inputs inputs) {
        RowOrigins layout = inputs.last(RowOrigins.class);
        Labels labels = inputs.last(Labels.class);
        Folds folds = inputs.last(Folds.class);
        int[] training = folds.trainingRows(layout, settings.fold, Folds.OUTER);
        int[] test = folds.testRows(settings.fold, Folds.OUTER);
        if (training.length == 0 || test.length == 0) {
            return new FoldCourses(List.of());
        }
        List<Input> shared = Stream.of(RowOrigins.class, Labels.class, Folds.class)
                .flatMap(type -> inputs.of(type).stream())
                .toList();
        Design design = inputs.derived(Design.class, shared, () -> design(inputs, settings.protocol, settings.seed));
        boolean comparesPeople = design.level() == Design.Level.PERSON;
        Seed seed = new Seed(settings.seed).then(name());
        TimeDecoder decoder = new TimeDecoder(
                epochs(
                        inputs,
                        layout,
                        IntStream.concat(Arrays.stream(training), Arrays.stream(test))
                                .toArray()),
                settings.protocol.split(layout, labels, training, test),
                comparesPeople
                        ? IntStream.range(0, layout.rows())
                                .map(row -> FoldCourses.EVERYONE)
                                .toArray()
                        : layout.subjects(),
                comparesPeople
                        ? design.unitOf()
                        : IntStream.range(0, layout.rows()).toArray(),
                settings.classifier,
                seed.then(settings.fold),
                inputs::warn);
        Target target = labels.target();
        TimePlan.Batch batch = settings.permutations;
        int first = Math.max(1, batch.first());
        List<Target> permuted = Parallel.map(
                batch.first() + batch.count() - first,
                i -> target.at(design.donorRows(design.relabelling(seed, first + i))));
        List<FoldCourses.Scored> scored =
                new ArrayList<>(batch.first() == 0 ? decoder.test(target, settings.generalise) : List.of());
        scored.addAll(permuted.isEmpty() ? List.of() : decoder.testPermuted(permuted, first));
        return new FoldCourses(scored);
    }

    /** Reads only the recordings that hold these rows. */
    private static TrialSamples epochs(Inputs inputs, RowOrigins layout, int[] rows) {
        int[][] rowsOf = Indices.members(layout.recordings());
        int[] recordings = Arrays.stream(Indices.pick(layout.recordings(), rows))
                .distinct()
                .toArray();
        Matrix[] byRow = new Matrix[layout.rows()];
        Parallel.forEach(recordings.length, i -> {
            List<Matrix> trials = read(inputs, recordings[i]).trials;
            IntStream.range(0, trials.size()).forEach(trial -> byRow[rowsOf[recordings[i]][trial]] = trials.get(trial));
        });
        return new TrialSamples(
                row -> byRow[row],
                Arrays.stream(rows).map(row -> byRow[row].rows()).min().orElseThrow(),
                byRow[rows[0]].columns());
    }

    private static RecordingEpochs read(Inputs inputs, int recording) {
        List<Input> sources = inputs.of(RecordingSource.class);
        List<Input> preparations = inputs.of(Preparation.class);
        List<Input> own = List.of(
                sources.get(recording),
                preparations.get((recording + 1) * (preparations.size() / sources.size()) - 1),
                inputs.of(CutSegments.class).get(recording));
        return inputs.derived(RecordingEpochs.class, own, () -> {
            List<Segment> kept = own.get(2).value(CutSegments.class).kept();
            Matrix[] trials = new Matrix[kept.size()];
            new SegmentReader(new PreparedSignal(
                            own.get(0).value(RecordingSource.class).open(),
                            own.get(1).value(Preparation.class)))
                    .read(kept, null, (samples, index) -> trials[index] = samples.transpose());
            return new RecordingEpochs(List.of(trials));
        });
    }
}
