package org.icaflow.app.run;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.engine.settings.Node;
import org.icaflow.engine.settings.Nodes;
import org.icaflow.engine.store.InputRecord;
import org.icaflow.engine.store.RunRecord;
import org.icaflow.engine.store.UnitRecord;
import org.icaflow.report.RunFacts;
import org.jspecify.annotations.Nullable;

/**
 * The run's part of a report. Reports are passed around, so files go by their names alone.
 *
 * @param analyses how many different ones the store has seen on the run's recordings
 */
record Facts(RunRecord run, List<String> stages, List<UnitRecord> units, List<InputRecord> inputs, int analyses) {
    RunFacts of(Pipeline pipeline, List<String> warnings, RunFacts.@Nullable Sweep sweep) {
        List<RunFacts.Source> sources = inputs.stream()
                .flatMap(input -> input.files().stream())
                .map(file -> new RunFacts.Source(nameOf(Path.of(file.path())), file.sha256()))
                .distinct()
                .sorted(Comparator.comparing(RunFacts.Source::name))
                .toList();
        return new RunFacts(
                pipeline.name(),
                pipeline.route(),
                run.id(),
                graph(),
                warnings,
                provenance(pipeline),
                sources,
                settings(pipeline),
                sweep,
                analyses);
    }

    private List<RunFacts.Stage> graph() {
        Map<Integer, String> stageOf = new HashMap<>();
        units.forEach(unit -> stageOf.put(unit.number(), unit.stage()));
        return StageCount.of(stages, units).stream()
                .map(count -> new RunFacts.Stage(
                        count.stage(),
                        count.executed(),
                        count.reused(),
                        count.seconds(),
                        units.stream()
                                .filter(unit -> unit.stage().equals(count.stage()))
                                .flatMap(unit -> unit.inputs().stream())
                                .map(stageOf::get)
                                .filter(Objects::nonNull)
                                .distinct()
                                .sorted(Comparator.comparingInt(stages::indexOf))
                                .toList()))
                .toList();
    }

    private List<RunFacts.Fact> provenance(Pipeline pipeline) {
        Environment environment = Environment.fromJson(run.environment());
        String libraries = environment.mainLibraries();
        return Stream.of(
                        new RunFacts.Fact("Run", run.id()),
                        new RunFacts.Fact("Started", run.started().toString()),
                        new RunFacts.Fact("Seed", Long.toString(pipeline.seed())),
                        new RunFacts.Fact(
                                "Analyses of these recordings",
                                analyses == 0 ? "" : analyses + " in this store so far"),
                        new RunFacts.Fact("icaflow", environment.icaflow() + " (commit " + environment.commit() + ")"),
                        new RunFacts.Fact("Libraries", libraries),
                        new RunFacts.Fact("Java", environment.java()),
                        new RunFacts.Fact("Platform", environment.platform()))
                .filter(fact -> !fact.value().isEmpty())
                .toList();
    }

    private static String settings(Pipeline pipeline) {
        return ((Node.Mapping) Nodes.of(pipeline, Facts::nameOf))
                .entries().entrySet().stream()
                        .map(section ->
                                section.getKey() + ": " + section.getValue().inline())
                        .collect(Collectors.joining("\n"));
    }

    private static String nameOf(Path path) {
        return Objects.toString(path.getFileName());
    }
}
