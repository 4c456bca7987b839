package org.icaflow.app.cli.record;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.icaflow.app.audit.Details;
import org.icaflow.app.audit.Recorded;
import org.icaflow.app.audit.UnitFacts;
import org.icaflow.app.cli.support.Common;
import org.icaflow.app.cli.support.Exits;
import org.icaflow.app.run.Environment;
import org.icaflow.base.TextTable;
import org.icaflow.base.Words;
import org.icaflow.engine.settings.Node;
import org.icaflow.engine.store.FileRecord;
import org.icaflow.engine.store.Store;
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
        Details details;
        try (Store store = common.readStore()) {
            details = Details.of(Recorded.of(store, run), units || stage != null, stage);
        }
        common.print(details, () -> text(details).stripTrailing() + "\n");
        return Exits.DONE;
    }

    private static String text(Details run) {
        List<UnitFacts> units = run.units();
        return RecordText.section("Run " + run.id(), overview(run))
                + RecordText.section("Failures", run.failures())
                + RecordText.section("Warnings", run.warnings())
                + RecordText.section(
                        run.variants().isEmpty() ? "Settings" : "Settings of the first variant", settings(run))
                + RecordText.section(
                        "Variants",
                        run.variants().stream()
                                .map(variant -> RecordText.labels(variant.swept()))
                                .toList())
                + RecordText.section("Inputs", inputs(run))
                + RecordText.section("Versions", versions(run.environment()))
                + RecordText.section("Stages", stages(run))
                + RecordText.section("Results in " + run.out(), files(run.results()))
                + (units == null ? "" : RecordText.section("Units", units(units)));
    }

    private static TextTable overview(Details run) {
        TextTable table = new TextTable()
                .row("name", run.name())
                .row("status", Words.of(run.status()))
                .row("started", RecordText.time(run.started()));
        Optional.ofNullable(run.seconds()).ifPresent(seconds -> table.row("seconds", RecordText.seconds(seconds)));
        Optional.ofNullable(run.resumes()).ifPresent(earlier -> table.row("resumes", earlier));
        Optional.ofNullable(run.until()).ifPresent(last -> table.row("until", last));
        if (run.pinned()) {
            table.row("pinned", Objects.requireNonNullElse(run.note(), "yes"));
        }
        if (run.merged()) {
            table.row("merged", "from another store, whose paths are given below");
        }
        if (!run.rerun().isEmpty()) {
            table.row("rerun", String.join(", ", run.rerun()));
        }
        Optional.ofNullable(run.finding()).ifPresent(finding -> table.row("finding", finding));
        return table;
    }

    private static List<String> settings(Details run) {
        return ((Node.Mapping) run.settings())
                .entries().entrySet().stream()
                        .map(section ->
                                section.getKey() + ": " + section.getValue().inline())
                        .toList();
    }

    private static TextTable inputs(Details run) {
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

    private static TextTable stages(Details run) {
        TextTable table =
                new TextTable().row("stage", "version", "executed", "reused", "failed", "seconds", "reused from");
        for (Details.StageFacts stage : run.stages()) {
            table.row(
                    stage.stage(),
                    Objects.toString(stage.version(), ""),
                    stage.executed(),
                    stage.reused(),
                    stage.failed(),
                    RecordText.seconds(stage.seconds()),
                    String.join(", ", stage.reusedFrom()));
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
