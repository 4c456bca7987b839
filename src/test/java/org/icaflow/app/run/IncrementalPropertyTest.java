package org.icaflow.app.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.icaflow.analysis.pipeline.Job;
import org.icaflow.analysis.pipeline.PipelineFile;
import org.icaflow.app.audit.TinyStudy;
import org.icaflow.app.cli.Project;
import org.icaflow.engine.LocalWorkers;
import org.icaflow.engine.store.Store;
import org.icaflow.engine.store.UnitRecord;
import org.icaflow.engine.walk.Planner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Random edits to a pipeline and its inputs, each checked against a fresh store and against the plan. */
class IncrementalPropertyTest {
    /** A longer search: -Dicaflow.edits=200 -Dicaflow.seed=7. */
    private static final int EDITS = Integer.getInteger("icaflow.edits", 6);

    /** So many settings change at each step, in turn, so that a few steps reach them all. */
    private static final int SETTINGS_A_STEP = 3;

    private static final List<List<String>> SETTINGS = List.of(
            List.of("seed=1", "seed=2"),
            List.of("segment.seconds=1", "segment.seconds=2"),
            List.of("preprocess.crop=[0, -1]", "preprocess.crop=[1, -1]"),
            List.of("features.log=true", "features.log=false"),
            List.of("inputs=[signal]", "inputs=[components, signal]"),
            List.of("standardise=true", "standardise=false"),
            List.of("outliers=false", "outliers={sigmas: 2}", "outliers={sigmas: 9}"),
            List.of("preselect.keep=4", "preselect.keep=6"),
            List.of(
                    "select=[{search: forward, criterion: nearest-neighbour, size: best}]",
                    "select=[{search: branch-and-bound, criterion: inter-intra, size: 2}]"),
            List.of("classify=[linear]", "classify=[naive-bayes, linear]", "classify=[quadratic]"),
            List.of("validate.protocols=[paper]", "validate.protocols=[paper, subjects]"),
            List.of("validate.folds=2", "validate.folds=3"),
            List.of("validate.permutations=0", "validate.permutations=2"));

    private record Place(String stage, Map<String, String> scope) {}

    private final Random random = new Random(Long.getLong("icaflow.seed", 1));
    private final Map<Integer, String> chosen = new TreeMap<>();
    private final List<Integer> settingsLeft = new ArrayList<>();
    private final List<String> history = new ArrayList<>();

    @Test
    void theIncrementalResultIsAFreshStoresAndThePlanSaysWhatExecutes(@TempDir Path folder) throws IOException {
        TinyStudy study = TinyStudy.in(folder.resolve("study"));
        study.run();
        for (int step = 0; step < EDITS; step++) {
            edit(study);
            for (int turn = 0; turn < SETTINGS_A_STEP; turn++) {
                changeASetting();
            }
            List<String> rerun =
                    random.nextInt(4) == 0 ? List.of(oneOf(List.of("features", "select", "score"))) : List.of();
            Job job = PipelineFile.read(study.file("study.yaml"), List.copyOf(chosen.values()))
                    .with(rerun, null, study.project().out());
            List<Planner.Planned> plan = plan(job, study.project().store());
            checkAgainstPlan(run(job, study), plan);

            TinyStudy fresh = new TinyStudy(new Project(folder.resolve("fresh" + step)));
            run(job.with(List.of(), null, fresh.project().out()), fresh);
            assertThat(study.results()).as("after %s", history).isEqualTo(fresh.results());
        }
        assertThat(chosen).hasSameSizeAs(SETTINGS);
    }

    private void edit(TinyStudy study) throws IOException {
        int person = random.nextInt(TinyStudy.PEOPLE);
        int kind = random.nextInt(5);
        history.add("edit " + kind + " of person " + person);
        switch (kind) {
            case 0 -> study.record(person, person + 100L * random.nextInt(3));
            case 1 -> {
                study.record(TinyStudy.PEOPLE, TinyStudy.PEOPLE);
                study.list(TinyStudy.PEOPLE + random.nextInt(2));
            }
            case 2 -> editManifest(study, rows -> Collections.shuffle(rows, random));
            case 3 ->
                editManifest(
                        study,
                        rows -> rows.replaceAll(row ->
                                row.endsWith("rest") ? row.replace("rest", "task") : row.replace("task", "rest")));
            default ->
                editManifest(study, rows -> rows.replaceAll(row -> row.replace(",s" + person, ",s" + person + "x")));
        }
    }

    private void changeASetting() {
        if (settingsLeft.isEmpty()) {
            IntStream.range(0, SETTINGS.size()).forEach(settingsLeft::add);
            Collections.shuffle(settingsLeft, random);
        }
        int setting = settingsLeft.remove(0);
        chosen.put(setting, oneOf(SETTINGS.get(setting)));
        history.add(chosen.get(setting));
    }

    private static void editManifest(TinyStudy study, Consumer<List<String>> change) throws IOException {
        List<String> lines = new ArrayList<>(Files.readAllLines(study.file("study.csv")));
        change.accept(lines.subList(1, lines.size()));
        Files.write(study.file("study.csv"), lines);
    }

    private String oneOf(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static List<Planner.Planned> plan(Job job, Path folder) {
        try (Workflow workflow = new Workflow(job);
                Store store = Store.read(folder)) {
            return workflow.plan(Resumption.reuseFor(job, store)).planner().units();
        }
    }

    private List<UnitRecord> run(Job job, TinyStudy study) {
        Path folder = study.project().store();
        RunSummary summary = new Runner(folder, () -> new LocalWorkers(1 + history.size() % 3), new Watcher() {})
                .run(job)
                .summary();
        assertThat(summary.failures()).as("after %s", history).isEmpty();
        try (Store store = Store.read(folder)) {
            return store.history().units(summary.id());
        }
    }

    private void checkAgainstPlan(List<UnitRecord> units, List<Planner.Planned> plan) {
        Set<String> executed = units.stream()
                .filter(unit -> unit.outcome() == UnitRecord.Outcome.EXECUTED)
                .map(unit -> unit.execution().key())
                .collect(Collectors.toSet());
        Map<Place, String> keyAt = units.stream()
                .map(unit -> Map.entry(
                        new Place(unit.stage(), unit.scope()), unit.execution().key()))
                .distinct()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
        Set<String> allowed = new HashSet<>();
        for (Planner.Planned planned : plan) {
            String key = keyAt.get(new Place(
                    planned.unit().stage().name(), planned.unit().scope().labels()));
            if (planned.verdict() != Planner.Verdict.MAY_RUN) {
                assertThat(key).isEqualTo(planned.unit().key());
                assertThat(executed.contains(key))
                        .as("%s after %s", planned.unit().describe(), history)
                        .isEqualTo(planned.verdict() == Planner.Verdict.RUN);
            }
            if (planned.verdict() != Planner.Verdict.REUSE) {
                allowed.add(key);
            }
        }
        assertThat(allowed).as("after %s", history).containsAll(executed);
    }
}
