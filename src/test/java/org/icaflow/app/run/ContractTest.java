package org.icaflow.app.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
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
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.validate.InputKind;
import org.icaflow.science.validate.Labels;
import org.icaflow.science.validate.Protocol;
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
    }

    /** Twelve trials of one second, in random order. */
    private static String signals(Random random) {
        int[] order = new Seed(random.nextLong()).permutation(12);
        StringBuilder csv = new StringBuilder("C3,C4,Marker\n");
        for (int sample = 0; sample < 14 * 128; sample++) {
            int trial = sample / 128 - 1;
            int marker = sample % 128 == 0 && trial >= 0 && trial < order.length ? 1 + order[trial] % 2 : 0;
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
                assertThat(computed(unit, swapping(trained.negate())))
                        .as(unit.describe())
                        .isEqualTo(run.artifact(unit));
                sensitive += sensitive > 0
                                || Arrays.equals(
                                        computed(unit, swapping(trained.and(row -> row % 3 == 0))), run.artifact(unit))
                        ? 0
                        : 1;
            }
        }
        assertThat(sensitive)
                .as("units that notice other labels of training rows")
                .isPositive();
    }

    @Test
    void anyNumberOfThreadsGivesTheSameBytes() {
        for (int threads : new int[] {1, 5}) {
            try (LocalWorkers workers = new LocalWorkers(threads)) {
                for (Unit<?> unit : oneOfEachKind()) {
                    assertThat(workers.start(() -> new Computed(computed(unit, value -> value), List.of(), 0))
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
                                .map(row -> rows.test(row) ? 1 - labels.classOf()[row] : labels.classOf()[row])
                                .toArray())
                : value;
    }

    private static <S extends Record> byte[] computed(Unit<S> unit, UnaryOperator<Object> change) {
        return Computed.by(unit.stage(), unit.settings(), run.inputs(unit, change))
                .artifact();
    }
}
