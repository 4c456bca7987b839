package org.icaflow.app.cli.record;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.icaflow.app.audit.Difference;
import org.icaflow.app.audit.RecordText;
import org.icaflow.app.audit.Replay;
import org.icaflow.app.audit.replay.CrateFiles;
import org.icaflow.app.audit.replay.NumberChange;
import org.icaflow.app.cli.support.Common;
import org.icaflow.app.cli.support.Exits;
import org.icaflow.app.cli.support.Progress;
import org.icaflow.app.cli.support.WorkerOptions;
import org.icaflow.base.TextTable;
import org.icaflow.base.Words;
import org.icaflow.engine.settings.Change;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "replay",
        description = "Computes a run again from its record or its crate, and says whether the results match.")
public final class ReplayCommand implements Callable<Integer> {
    private static final int MOST_LINES = 8;

    @Parameters(
            index = "0",
            paramLabel = "RUN|CRATE",
            description = "A run's id, its first characters, the word last, or a crate's folder or zip.")
    private String run;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "Where the recordings are. They are found by their content, under any name.")
    private @Nullable Path data;

    @Mixin
    private WorkerOptions workers;

    @Mixin
    private Common common;

    @Override
    public Integer call() {
        Replay replay;
        try (Progress progress = new Progress(common)) {
            replay = Replay.of(new Replay.Request(common.store, run, data, workers.workers(), progress));
        }
        common.print(replay, () -> verdict(replay));
        replay.sources().forEach(file -> common.warn(RecordText.fault(file) + "."));
        replay.notCompared()
                .forEach(
                        file -> common.warn(
                                file
                                        + " is not compared: it also tests columns of the manifest that the crate leaves out, as they may name people."));
        replay.failures().forEach(failure -> common.warn("In the replay, " + failure));
        // Rounding differs between machines. On the one that made a run, any difference is a fault.
        boolean elsewhere = data != null || CrateFiles.isMeant(run);
        return replay.matches() || (replay.agrees() && elsewhere) ? Exits.DONE : Exits.FAILED;
    }

    private static String verdict(Replay replay) {
        if (replay.stages().isEmpty() && !replay.sources().isEmpty()) {
            return "Run " + replay.run() + " was not replayed, as "
                    + Words.count(replay.sources().size(), "file")
                    + " that it read could not be found by content. Name a folder that has them with --data.\n";
        }
        return replay.matches() ? agreement(replay) : disagreement(replay);
    }

    private static String distance(Difference.FileChange file, List<NumberChange> numbers) {
        return file.file()
                + numbers.stream()
                        .filter(change -> change.file().equals(file.file()))
                        .map(ReplayCommand::distance)
                        .findFirst()
                        .orElse(" (" + Words.of(file.change()) + ")");
    }

    private static String distance(NumberChange change) {
        List<String> parts = new ArrayList<>();
        if (change.numbers() > 0) {
            parts.add(String.format(
                    Locale.ROOT,
                    "%s, by at most %.1e (relative: %.1e)",
                    Words.count(change.numbers(), "number"),
                    change.largest(),
                    change.largestRelative()));
        }
        if (change.otherCells() > 0) {
            parts.add(Words.count(change.otherCells(), "other cell"));
        }
        return ": " + String.join("; ", parts);
    }

    private static String agreement(Replay replay) {
        long units = replay.stages().stream().mapToLong(Replay.StageMatch::same).sum();
        return "The replay matches run " + replay.run() + " byte for byte: " + Words.count(units, "unit") + " and "
                + Words.count(replay.resultsCompared(), "result file") + ".\n";
    }

    private static String disagreement(Replay replay) {
        TextTable stages = new TextTable().row("stage", "same", "different");
        replay.stages()
                .forEach(stage -> stages.row(
                        stage.stage(), stage.same(), stage.different().size()));
        List<String> first = replay.stages().stream()
                .filter(stage -> stage.stage().equals(replay.firstDifference()))
                .flatMap(stage -> stage.different().stream())
                .toList();
        String where = replay.firstDifference() == null
                ? "in its result files alone"
                : "first in the stage " + replay.firstDifference();
        return RecordText.section("Stages", stages)
                + RecordText.section("The first units that differ", RecordText.atMost(MOST_LINES, first))
                + RecordText.section(
                        "Result files that differ",
                        replay.results().stream()
                                .map(file -> distance(file, replay.numbers()))
                                .toList())
                + RecordText.section(
                        "Versions",
                        replay.versions().stream().map(Change::toString).toList())
                + (replay.agrees()
                        ? "The replay agrees with run " + replay.run()
                                + ", though not byte for byte: no number in the results differs by more than one part in a million, as rounding does between processors.\n"
                        : "The replay differs from run " + replay.run() + ", " + where + ".\n");
    }
}
