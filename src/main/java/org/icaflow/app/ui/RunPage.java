package org.icaflow.app.ui;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.app.audit.Details;
import org.icaflow.app.audit.Listed;
import org.icaflow.app.audit.Recorded;
import org.icaflow.data.formats.Fields;
import org.icaflow.engine.Scope;
import org.icaflow.engine.settings.Change;
import org.icaflow.engine.settings.Nodes;
import org.icaflow.engine.store.FileRecord;
import org.icaflow.engine.store.RunRecord;
import org.icaflow.engine.store.Store;
import org.icaflow.engine.store.UnitRecord;
import org.jspecify.annotations.Nullable;

/**
 * All about one run.
 *
 * @param results the rows of results.csv, the header first; empty if there is none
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
        List<List<String>> results,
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
        List<Listed> all = Listed.all(store.history());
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
                results(store, recorded),
                Change.between(Nodes.of(Pipeline.DEFAULT), details.settings()),
                stopped && !run.merged() && resumedBy == null ? resume(run.id(), store.folder()) : null,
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

    /** To be pasted into a shell, in any folder. */
    private static String resume(String id, Path store) {
        String folder = store.toAbsolutePath().normalize().toString();
        return "icaflow resume " + id + " --store "
                + (folder.matches("[\\w./:\\\\-]+") ? folder : "'" + folder.replace("'", "'\\''") + "'");
    }

    private static List<List<String>> results(Store store, Recorded recorded) {
        return recorded.results().stream()
                .filter(file -> file.path().equals("results.csv"))
                .flatMap(file -> ResultFiles.find(store, recorded.run(), file).stream())
                .flatMap(bytes -> new String(bytes, StandardCharsets.UTF_8).lines())
                .map(line -> Objects.requireNonNullElse(Fields.split(line, ','), List.of(line)))
                .toList();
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

    /** Those that are not shown as causes. */
    public List<String> warnings() {
        return details.warnings().stream()
                .filter(warning ->
                        causes.stream().noneMatch(cause -> cause.text().equals(warning)))
                .toList();
    }

    public boolean hasReport() {
        return details.results().stream().anyMatch(file -> file.path().equals("report.html"));
    }

    /** Figures are in the report. */
    public List<FileRecord> files() {
        return details.results().stream()
                .filter(file -> !file.path().endsWith(".svg"))
                .toList();
    }
}
