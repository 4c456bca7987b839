package org.icaflow.app.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.icaflow.analysis.decoding.Fit;
import org.icaflow.analysis.decoding.Question;
import org.icaflow.analysis.table.HeldOut;
import org.icaflow.analysis.table.Step;
import org.icaflow.app.cli.Project;
import org.icaflow.app.routing.Vocabularies;
import org.icaflow.engine.Computed;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.LocalWorkers;
import org.icaflow.engine.Stage;
import org.icaflow.engine.Unit;
import org.icaflow.engine.artifact.Decoder;
import org.icaflow.engine.artifact.Encoder;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.validate.Folds;
import org.icaflow.science.validate.InputKind;
import org.icaflow.science.validate.Labels;
import org.icaflow.science.validate.Protocol;
import org.icaflow.science.validate.RowOrigins;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What every registered step, input and protocol owes. One small study runs with all of them, and each of its units is
 * then computed again under other conditions. A new member gets these checks by being registered.
 */
class ContractTest {
    private static final int PEOPLE = 4;

    private static ObservedRun run;

    /** The same recordings with a transfer from the first day to the second, and further questions. */
    private static ObservedRun asking;

    @BeforeAll
    static void runEverything(@TempDir Path folder) {
        Project project = new Project(folder);
        StringBuilder manifest = new StringBuilder("file,subject,session,site,age\n");
        for (int recording = 0; recording < 2 * PEOPLE; recording++) {
            project.write(recording + ".csv", signals(new Random(recording)));
            manifest.append("%d.csv,p%d,day%d,site%d,%d\n"
                    .formatted(recording, recording / 2, recording % 2, recording / PEOPLE, 20 + recording));
        }
        project.write("study.csv", manifest.toString());
        run = new ObservedRun(project, """
            data: {manifest: study.csv, rate: 128, unit: uV}
            segment: {events: {1: left, 2: right}}
            features: {normalise: subject}
            inputs: %s
            components: {iterations: 3}
            outliers: {sigmas: 1}
            preselect: {keep: 4}
            select: [{criterion: nearest-neighbour, size: 2}]
            classify: [{classifier: linear, shrink: auto}]
            validate: {protocols: %s, folds: 2, covariates: [age]}
            """.formatted(
                        InputKind.all().stream()
                                .filter(input -> input != InputKind.TABLE)
                                .map(InputKind::word)
                                .toList(),
                        Protocol.all().stream().map(Protocol::word).toList()));
        asking = new ObservedRun(project, """
            data: {manifest: study.csv, rate: 128, unit: uV}
            segment: {events: {1: left, 2: right, 3: rest}}
            inputs: [combined, covariance, xdawn, csp]
            outliers: false
            select: [{search: none}]
            classify: [ridge]
            validate: {protocols: [subjects], folds: 2, train: {session: day0}, test: {session: day1}, repeats: 2}
            contrasts: [[left, rest]]
            regions: {left: [C3]}
            """);
    }

    /** Eighteen trials of one second, in random order. */
    private static String signals(Random random) {
        int[] order = new Seed(random.nextLong()).permutation(18);
        StringBuilder csv = new StringBuilder("C3,C4,Marker\n");
        for (int sample = 0; sample < 20 * 128; sample++) {
            int trial = sample / 128 - 1;
            int marker = sample % 128 == 0 && trial >= 0 && trial < order.length ? 1 + order[trial] % 3 : 0;
            csv.append(String.format(
                    Locale.ROOT, "%.3f,%.3f,%d\n", 10 * random.nextGaussian(), 10 * random.nextGaussian(), marker));
        }
        return csv.toString();
    }

    @Test
    void theStudyReachesEveryStepInputAndProtocol() {
        assertThat(run.units().stream().<String>map(unit -> unit.stage().name()))
                .containsAll(Vocabularies.catalog().stages().stream()
                        .filter(stage -> Step.class.isAssignableFrom(stage.output()))
                        .<String>map(Stage::name)
                        .toList());
        assertThat(run.units().stream().flatMap(unit -> unit.scope().find(Protocol.class).stream()))
                .containsAll(Protocol.all());
        assertThat(run.units().stream()
                        .flatMap(unit -> unit.scope().find(InputKind.class).stream())
                        .distinct())
                .as("the inputs that the shipped route has a branch for")
                .hasSize(InputKind.all().size() - 1);
    }

    @Test
    void nothingFittedSeesATestRowsLabel() {
        int sensitive = 0;
        for (Unit<?> unit : run.units()) {
            Inputs inputs = run.inputs(unit, value -> value);
            if (!inputs.of(HeldOut.class).isEmpty() && !inputs.of(Labels.class).isEmpty()) {
                HeldOut fold = inputs.last(HeldOut.class);
                IntPredicate trained = row -> Arrays.binarySearch(fold.excluded(), row) < 0
                        && (fold.among() == null || Arrays.binarySearch(fold.among(), row) >= 0);
                assertThat(computed(run, unit, swapping(trained.negate())))
                        .as(unit.describe())
                        .isEqualTo(run.artifact(unit));
                sensitive += sensitive > 0
                                || Arrays.equals(
                                        computed(run, unit, swapping(trained.and(row -> row % 3 == 0))),
                                        run.artifact(unit))
                        ? 0
                        : 1;
            }
        }
        assertThat(sensitive)
                .as("units that notice other labels of training rows")
                .isPositive();
    }

    @Test
    void noFurtherQuestionSeesALabelOfTheTestSideOrOfATestedPerson() {
        Set<Question.Kind> kinds = new HashSet<>();
        for (Unit<?> unit : asking.units()) {
            Inputs inputs = asking.inputs(unit, value -> value);
            if (!inputs.of(Folds.class).isEmpty() && !inputs.of(HeldOut.class).isEmpty()) {
                int[] recordings = inputs.last(RowOrigins.class).recordings();
                int[] tested = Indices.pick(
                        recordings,
                        inputs.last(Folds.class)
                                .testRows(unit.scope().get(Fit.class).fold(), Folds.OUTER));
                IntPredicate hidden = row -> recordings[row] % 2 == 1
                        || Arrays.stream(tested).anyMatch(own -> own / 2 == recordings[row] / 2);
                assertThat(Arrays.stream(inputs.last(HeldOut.class).excluded()).filter(hidden))
                        .as(unit.describe())
                        .hasSameSizeAs(Indices.where(recordings.length, hidden));
                assertThat(computed(asking, unit, swapping(hidden)))
                        .as(unit.describe())
                        .isEqualTo(asking.artifact(unit));
                kinds.add(Question.of(unit.scope()).kind());
            }
        }
        assertThat(kinds)
                .contains(Question.Kind.MAIN, Question.Kind.CONTRAST, Question.Kind.REGION, Question.Kind.REPEAT);
    }

    @Test
    void anyNumberOfThreadsGivesTheSameBytes() {
        for (int threads : new int[] {1, 5}) {
            try (LocalWorkers workers = new LocalWorkers(threads)) {
                for (Unit<?> unit : oneOfEachKind()) {
                    assertThat(workers.start(() -> new Computed(computed(run, unit, value -> value), List.of(), 0))
                                    .join()
                                    .artifact())
                            .as(unit.describe())
                            .isEqualTo(run.artifact(unit));
                }
            }
        }
    }

    @Test
    void everyOutputSurvivesTheStore() {
        for (Unit<?> unit : run.units()) {
            byte[] stored = run.artifact(unit);
            assertThat(Encoder.encode(Decoder.decode(stored, unit.stage().output())))
                    .as(unit.describe())
                    .isEqualTo(stored);
        }
    }

    private static Collection<Unit<?>> oneOfEachKind() {
        Map<List<Object>, Unit<?>> kinds = new HashMap<>();
        run.units()
                .forEach(unit -> kinds.put(
                        List.of(
                                unit.stage().name(),
                                unit.scope().find(InputKind.class),
                                unit.scope().find(Protocol.class)),
                        unit));
        return kinds.values();
    }

    private static UnaryOperator<Object> swapping(IntPredicate rows) {
        return value -> value instanceof Labels labels
                ? new Labels(
                        labels.classes(),
                        IntStream.range(0, labels.classOf().length)
                                .map(row -> rows.test(row)
                                        ? (labels.classOf()[row] + 1)
                                                % labels.classes().size()
                                        : labels.classOf()[row])
                                .toArray())
                : value;
    }

    private static <S extends Record> byte[] computed(ObservedRun of, Unit<S> unit, UnaryOperator<Object> change) {
        return Computed.by(unit.stage(), unit.settings(), of.inputs(unit, change))
                .artifact();
    }
}
