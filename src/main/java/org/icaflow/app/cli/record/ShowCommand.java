package org.icaflow.app.cli.record;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.icaflow.analysis.pipeline.Job;
import org.icaflow.app.audit.Lineage;
import org.icaflow.app.audit.RecordText;
import org.icaflow.app.audit.Recorded;
import org.icaflow.app.audit.UnitFacts;
import org.icaflow.app.cli.support.Common;
import org.icaflow.app.cli.support.Exits;
import org.icaflow.app.run.Environment;
import org.icaflow.base.StageCount;
import org.icaflow.base.TextTable;
import org.icaflow.base.Words;
import org.icaflow.engine.Scope;
import org.icaflow.engine.settings.Node;
import org.icaflow.engine.settings.Nodes;
import org.icaflow.engine.store.Execution;
import org.icaflow.engine.store.FileRecord;
import org.icaflow.engine.store.RunRecord;
import org.icaflow.engine.store.Store;
import org.icaflow.engine.store.UnitRecord;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "show", description = "Shows a run's settings, inputs, versions, stages and results.")
public final class ShowCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "RUN", description = "A run's id, its first characters, or the word last.")
    private String run;

    @Option(names = "--units", description = "Lists each unit, with its time, its warnings and the run that made it.")
    private boolean units;

    @Option(names = "--stage", paramLabel = "STAGE", description = "Lists the units of this stage alone.")
    private @Nullable String stage;

    @Mixin
    private Common common;

    @Override
    public Integer call() {
        Recorded recorded;
        try (Store store = common.readStore()) {
            recorded = Recorded.of(store, run);
        }
        if (stage != null) {
            Lineage.requireStage(stage, recorded.run());
        }
        List<UnitRecord> ordered = recorded.units().stream()
                .sorted(Comparator.comparingInt(unit -> recorded.run().stages().indexOf(unit.stage())))
                .toList();
        List<String> failures = ordered.stream()
                .filter(unit -> unit.error() != null)
                .map(unit -> Scope.describe(unit.stage(), unit.scope()) + ": " + unit.error())
                .toList();
        List<UnitFacts> listed = ordered.stream()
                .filter(unit -> stage == null ? units : unit.stage().equals(stage))
                .map(UnitFacts::of)
                .toList();
        common.print(
                facts(recorded)
                        .with("failures", Nodes.facts(failures))
                        .with("units", Nodes.facts(units || stage != null ? listed : null)),
                () -> text(recorded, failures, listed).stripTrailing() + "\n");
        return Exits.DONE;
    }

    private static Node.Mapping facts(Recorded recorded) {
        Job job = recorded.job();
        List<Node.Mapping> stages = recorded.stages().stream()
                .map(count -> ((Node.Mapping) Nodes.facts(count))
                        .with("version", Nodes.facts(version(recorded, count)))
                        .with("reused_from", Nodes.facts(reusedFrom(recorded, count))))
                .toList();
        List<Map<String, Object>> variants = job.variants().stream()
                .filter(variant -> job.isSweep())
                .map(variant -> Map.of(
                        "swept", variant.swept(), "settings", Nodes.of(variant.pipeline()), "route", variant.route()))
                .<Map<String, Object>>map(TreeMap::new)
                .toList();
        return RunsCommand.facts(recorded.run())
                .with("until", Nodes.facts(job.until()))
                .with("rerun", Nodes.facts(job.rerun()))
                .with("warnings", Nodes.facts(recorded.run().warnings()))
                .with("seed", Nodes.facts(recorded.variant().pipeline().seed()))
                .with("settings", Nodes.of(recorded.variant().pipeline()))
                .with("route", Node.text(recorded.variant().route()))
                .with("variants", Nodes.facts(variants))
                .with("environment", Nodes.facts(recorded.environment()))
                .with("inputs", Nodes.facts(recorded.inputs()))
                .with("stages", Nodes.facts(stages))
                .with("out", Nodes.facts(job.out()))
                .with("results", Nodes.facts(recorded.results()));
    }

    private static @Nullable Integer version(Recorded recorded, StageCount count) {
        return recorded.executionsOf(count.stage())
                .map(Execution::version)
                .findFirst()
                .orElse(null);
    }

    private static List<String> reusedFrom(Recorded recorded, StageCount count) {
        return recorded.executionsOf(count.stage())
                .map(Execution::run)
                .filter(maker -> !maker.equals(recorded.run().id()))
                .distinct()
                .sorted()
                .toList();
    }

    private static String text(Recorded recorded, List<String> failures, List<UnitFacts> units) {
        Job job = recorded.job();
        return RecordText.section("Run " + recorded.run().id(), overview(recorded.run(), job))
                + RecordText.section(
                        "Finding",
                        Objects.toString(recorded.run().finding(), "").lines().toList())
                + RecordText.section("Failures", failures)
                + RecordText.section("Warnings", recorded.run().warnings())
                + RecordText.section(
                        job.isSweep() ? "Settings of the first variant" : "Settings",
                        ((Node.Mapping) Nodes.of(recorded.variant().pipeline())).lines())
                + RecordText.section(
                        "Variants",
                        job.variants().stream()
                                .filter(variant -> job.isSweep())
                                .map(variant -> Scope.describe(variant.swept()))
                                .toList())
                + RecordText.section("Inputs", inputs(recorded))
                + RecordText.section("Versions", versions(recorded.environment()))
                + RecordText.section("Stages", stages(recorded))
                + RecordText.section("Results in " + job.out(), files(recorded.results()))
                + (units.isEmpty() ? "" : RecordText.section("Units", units(units)));
    }

    private static TextTable overview(RunRecord run, Job job) {
        TextTable table = new TextTable()
                .row("name", run.name())
                .row("status", Words.of(run.status()))
                .row("started", RecordText.time(run.started()));
        Optional.ofNullable(run.seconds()).ifPresent(seconds -> table.row("seconds", RecordText.seconds(seconds)));
        Optional.ofNullable(run.resumes()).ifPresent(earlier -> table.row("resumes", earlier));
        Optional.ofNullable(job.until()).ifPresent(last -> table.row("until", last));
        if (run.pinned()) {
            table.row("pinned", Objects.requireNonNullElse(run.note(), "yes"));
        }
        if (run.merged()) {
            table.row("merged", "from another store, whose paths are given below");
        }
        if (!job.rerun().isEmpty()) {
            table.row("rerun", String.join(", ", job.rerun()));
        }

        return table;
    }

    private static TextTable inputs(Recorded run) {
        return files(run.inputs().stream()
                .flatMap(input -> input.files().stream())
                .distinct()
                .sorted(Comparator.comparing(FileRecord::path))
                .toList());
    }

    private static TextTable files(List<FileRecord> files) {
        TextTable table = new TextTable();
        files.forEach(file -> table.row(RecordText.hash(file.sha256()) + "  " + file.path(), file.bytes() + " bytes"));
        return table;
    }

    private static TextTable versions(Environment environment) {
        TextTable table = new TextTable()
                .row("icaflow", environment.icaflow() + " (commit " + environment.commit() + ")")
                .row("Java", environment.java())
                .row("platform", environment.platform());
        return table.row(
                "libraries",
                environment.mainLibraries() + " (--json lists all "
                        + environment.libraries().size() + ")");
    }

    private static TextTable stages(Recorded run) {
        TextTable table =
                new TextTable().row("stage", "version", "executed", "reused", "failed", "seconds", "reused from");
        for (StageCount stage : run.stages()) {
            table.row(
                    stage.stage(),
                    Objects.toString(version(run, stage), ""),
                    stage.executed(),
                    stage.reused(),
                    stage.failed(),
                    RecordText.seconds(stage.seconds()),
                    String.join(", ", reusedFrom(run, stage)));
        }
        return table;
    }

    private static TextTable units(List<UnitFacts> units) {
        TextTable table = new TextTable().row("unit", "outcome", "seconds", "made by", "artifact", "stage");
        for (UnitFacts unit : units) {
            table.row(
                    unit.number(),
                    Words.of(unit.outcome()),
                    RecordText.seconds(unit.seconds()),
                    Objects.toString(unit.madeBy(), ""),
                    RecordText.hash(unit.artifact()),
                    unit.describe());
            unit.warnings().forEach(warning -> table.row("", "", "", "", "", "  warning: " + warning));
            Optional.ofNullable(unit.error()).ifPresent(error -> table.row("", "", "", "", "", "  error: " + error));
        }
        return table;
    }
}
