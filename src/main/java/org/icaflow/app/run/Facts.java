package org.icaflow.app.run;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.engine.settings.Node;
import org.icaflow.engine.settings.Nodes;
import org.icaflow.engine.store.InputRecord;
import org.icaflow.engine.store.RunRecord;
import org.icaflow.engine.store.UnitRecord;
import org.icaflow.report.RunFacts;

/**
 * The run's part of a report. Reports are passed around, so files go by their names alone.
 *
 * @param analyses how many different ones the store has seen on the run's recordings
 */
record Facts(RunRecord run, List<String> stages, List<UnitRecord> units, List<InputRecord> inputs, int analyses) {
    RunFacts of(Pipeline pipeline, List<String> warnings) {
        List<RunFacts.Fact> sources = inputs.stream()
                .flatMap(input -> input.files().stream())
                .map(file -> new RunFacts.Fact(nameOf(Path.of(file.path())), file.sha256()))
                .distinct()
                .sorted(Comparator.comparing(RunFacts.Fact::name))
                .toList();
        return new RunFacts(
                pipeline.name(),
                pipeline.route(),
                run.id(),
                "icaflow " + Environment.fromJson(run.environment()).icaflow() + " (random seed " + pipeline.seed()
                        + ")",
                UnitRecord.byStage(stages, List.of(), units),
                warnings,
                provenance(pipeline),
                sources,
                String.join("\n", ((Node.Mapping) Nodes.of(pipeline, Facts::nameOf)).lines()),
                analyses);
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

    private static String nameOf(Path path) {
        return Objects.toString(path.getFileName());
    }
}
