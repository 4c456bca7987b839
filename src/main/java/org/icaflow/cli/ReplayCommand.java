package org.icaflow.cli;

import java.util.List;
import java.util.concurrent.Callable;
import org.icaflow.audit.Difference;
import org.icaflow.audit.Replay;
import org.icaflow.base.TextTable;
import org.icaflow.base.Words;
import org.icaflow.settings.Change;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "replay", description = "Computes a run again from its record, and says whether the bytes match.")
final class ReplayCommand implements Callable<Integer> {
    private static final int MOST_LINES = 8;

    @Parameters(index = "0", paramLabel = "RUN", description = "An id, the start of one, or last.")
    private String run;

    @Mixin
    private WorkerOptions workers;

    @Mixin
    private Common common;

    @Override
    public Integer call() {
        Replay replay;
        try (Progress progress = new Progress(common)) {
            replay = Replay.of(common.store, run, workers.workers(), progress);
        }
        common.print(replay, () -> replay.matches() ? agreement(replay) : disagreement(replay));
        replay.sources().forEach(file -> common.warn(Shown.fault(file) + "."));
        replay.failures().forEach(failure -> common.warn("In the replay, " + failure));
        return replay.matches() ? Exits.DONE : Exits.FAILED;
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
        return Shown.section("Stages", stages)
                + Shown.section("The first units that differ", Shown.atMost(MOST_LINES, first))
                + Shown.section(
                        "Result files that differ",
                        replay.results().stream()
                                .map(Difference.FileChange::file)
                                .toList())
                + Shown.section(
                        "Versions",
                        replay.versions().stream().map(Change::toString).toList())
                + "The replay differs from run " + replay.run() + ", " + where + ".\n";
    }
}
