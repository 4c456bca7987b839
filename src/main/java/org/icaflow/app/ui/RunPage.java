package org.icaflow.app.ui;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.app.audit.Recorded;
import org.icaflow.app.audit.ResultFiles;
import org.icaflow.app.audit.ResultTable;
import org.icaflow.app.run.Launcher;
import org.icaflow.base.StageCount;
import org.icaflow.engine.Scope;
import org.icaflow.engine.settings.Change;
import org.icaflow.engine.settings.Nodes;
import org.icaflow.engine.store.FileRecord;
import org.icaflow.engine.store.History;
import org.icaflow.engine.store.RunRecord;
import org.icaflow.engine.store.Store;
import org.icaflow.engine.store.UnitRecord;
import org.jspecify.annotations.Nullable;

/**
 * All about one run.
 *
 * @param results results.csv; null if there is none
 * @param atHand the names of the result files that can still be had
 * @param resume the command that goes on with it; null if there is nothing to go on with
 * @param resumedBy the run that has gone on with it
 * @param previous the last run of that name before it
 */
public record RunPage(
        Recorded recorded,
        int analyses,
        List<Cause> causes,
        @Nullable ResultTable results,
        List<SweepVariant> variants,
        Set<String> atHand,
        @Nullable String resume,
        @Nullable String resumedBy,
        @Nullable String previous) {
    public static final int MOST_ROWS = 200;
    public static final int MOST_CAUSES = 5;

    /** @param units those that failed of it */
    public record Cause(String text, List<String> units) {}

    static RunPage of(Store store, String reference) {
        Recorded recorded = Recorded.of(store, reference);
        RunRecord run = recorded.run();
        List<History.Listed> listed = store.history().listed();
        List<RunRecord> all = listed.stream().map(History.Listed::run).toList();
        int place = all.stream().map(RunRecord::id).toList().indexOf(run.id());
        String resumedBy = all.stream()
                .filter(other -> run.id().equals(other.resumes()))
                .map(RunRecord::id)
                .findFirst()
                .orElse(null);
        boolean stopped = run.status() == RunRecord.Status.FAILED || run.status() == RunRecord.Status.INTERRUPTED;
        ResultFiles files = new ResultFiles(store, run);
        return new RunPage(
                recorded,
                listed.get(place).analyses(),
                causes(recorded),
                files.table("results.csv").orElse(null),
                SweepVariant.of(store, run),
                recorded.results().stream()
                        .filter(file -> isOffered(file) && files.isAtHand(file))
                        .map(FileRecord::path)
                        .collect(Collectors.toSet()),
                stopped && !run.merged() && resumedBy == null
                        ? Launcher.command(
                                "resume " + run.id(),
                                store.folder().toAbsolutePath().normalize())
                        : null,
                resumedBy,
                all.subList(0, place).stream()
                        .filter(other -> other.name().equals(run.name()))
                        .map(RunRecord::id)
                        .reduce((earlier, later) -> later)
                        .orElse(null));
    }

    /** Those that do not have their default. */
    public List<Change> settings() {
        return Change.between(
                Nodes.of(Pipeline.DEFAULT), Nodes.of(recorded.variant().pipeline()));
    }

    public long units(ToLongFunction<StageCount> count) {
        return recorded.stages().stream().mapToLong(count).sum();
    }

    /** A run that failed outside its units has the cause as its warning. */
    private static List<Cause> causes(Recorded recorded) {
        Map<String, List<String>> units = new LinkedHashMap<>();
        for (UnitRecord unit : recorded.units()) {
            if (unit.error() != null) {
                units.computeIfAbsent(unit.error(), first -> new ArrayList<>())
                        .add(Scope.describe(unit.stage(), unit.scope()));
            }
        }
        if (units.isEmpty() && recorded.run().status() == RunRecord.Status.FAILED) {
            recorded.run().warnings().forEach(cause -> units.put(cause, List.of()));
        }
        return units.entrySet().stream()
                .map(cause -> new Cause(cause.getKey(), cause.getValue()))
                .toList();
    }

    /** Those that are not shown as causes or cautions. */
    public List<String> warnings() {
        return recorded.run().warnings().stream()
                .filter(warning -> !recorded.run().cautions().contains(warning)
                        && causes.stream().noneMatch(cause -> cause.text().equals(warning)))
                .toList();
    }

    public List<FileRecord> files() {
        return recorded.results().stream().filter(RunPage::isOffered).toList();
    }

    /** Figures are in the report, and recordings are too large for a browser. */
    private static boolean isOffered(FileRecord file) {
        return !file.path().endsWith(".svg") && !file.path().contains("signals/");
    }
}
