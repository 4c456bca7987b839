package org.icaflow.app.ui;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.app.audit.Details;
import org.icaflow.app.audit.Recorded;
import org.icaflow.app.audit.ResultTable;
import org.icaflow.app.run.Launcher;
import org.icaflow.engine.Scope;
import org.icaflow.engine.settings.Change;
import org.icaflow.engine.settings.Nodes;
import org.icaflow.engine.store.FileRecord;
import org.icaflow.engine.store.Listed;
import org.icaflow.engine.store.RunRecord;
import org.icaflow.engine.store.Store;
import org.icaflow.engine.store.UnitRecord;
import org.jspecify.annotations.Nullable;

/**
 * All about one run.
 *
 * @param results results.csv; null if there is none
 * @param atHand the names of the result files that can still be had
 * @param settings those that do not have their default
 * @param resume the command that goes on with it; null if there is nothing to go on with
 * @param resumedBy the run that has gone on with it
 * @param previous the last run of that name before it
 */
public record RunPage(
        Listed run,
        Details details,
        StageGraph graph,
        List<Cause> causes,
        @Nullable ResultTable results,
        List<SweepVariant> variants,
        Set<String> atHand,
        List<Change> settings,
        @Nullable String resume,
        @Nullable String resumedBy,
        @Nullable String previous) {
    public static final int MOST_ROWS = 200;
    public static final int MOST_CAUSES = 5;

    /** @param units those that failed of it */
    public record Cause(String text, List<String> units) {}

    static RunPage of(Store store, String reference) {
        Recorded recorded = Recorded.of(store, reference);
        List<Listed> all = store.history().listed();
        Listed run = listed(all, recorded);
        Details details = Details.of(recorded, false, null);
        String resumedBy = all.stream()
                .filter(other -> run.id().equals(other.resumes()))
                .map(Listed::id)
                .findFirst()
                .orElse(null);
        boolean stopped = run.status() == RunRecord.Status.FAILED || run.status() == RunRecord.Status.INTERRUPTED;
        return new RunPage(
                run,
                details,
                StageGraph.of(store.history().progress(run.id())),
                causes(recorded),
                ResultFiles.table(store, recorded.run(), "results.csv").orElse(null),
                SweepVariant.of(store, recorded.run()),
                recorded.results().stream()
                        .filter(file -> isOffered(file) && ResultFiles.isAtHand(store, recorded.run(), file))
                        .map(FileRecord::path)
                        .collect(Collectors.toSet()),
                Change.between(Nodes.of(Pipeline.DEFAULT), details.settings()),
                stopped && !run.merged() && resumedBy == null
                        ? Launcher.command(
                                "resume " + run.id(),
                                store.folder().toAbsolutePath().normalize())
                        : null,
                resumedBy,
                all.subList(0, all.indexOf(run)).stream()
                        .filter(other -> other.name().equals(run.name()))
                        .map(Listed::id)
                        .reduce((earlier, later) -> later)
                        .orElse(null));
    }

    static Listed listed(List<Listed> all, Recorded recorded) {
        return all.stream()
                .filter(run -> run.id().equals(recorded.run().id()))
                .findFirst()
                .orElseThrow();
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
        return details.warnings().stream()
                .filter(warning -> !run.cautions().contains(warning)
                        && causes.stream().noneMatch(cause -> cause.text().equals(warning)))
                .toList();
    }

    public List<FileRecord> files() {
        return details.results().stream().filter(RunPage::isOffered).toList();
    }

    /** Figures are in the report, and recordings are too large for a browser. */
    private static boolean isOffered(FileRecord file) {
        return !file.path().endsWith(".svg") && !file.path().contains("signals/");
    }
}
