package org.icaflow.app.audit;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.icaflow.analysis.pipeline.Job;
import org.icaflow.analysis.pipeline.Variant;
import org.icaflow.app.run.Environment;
import org.icaflow.app.run.StageCount;
import org.icaflow.engine.Scope;
import org.icaflow.engine.settings.Node;
import org.icaflow.engine.settings.Nodes;
import org.icaflow.engine.store.Execution;
import org.icaflow.engine.store.FileRecord;
import org.icaflow.engine.store.InputRecord;
import org.icaflow.engine.store.RunRecord;
import org.icaflow.engine.store.UnitRecord;
import org.jspecify.annotations.Nullable;

/**
 * What {@code show} says of a run.
 *
 * @param settings with every default filled in; a sweep's are those of its first variant
 * @param route the route's YAML, likewise
 * @param variants empty without a sweep
 * @param units null unless asked for
 */
public record Details(
        String id,
        String name,
        RunRecord.Status status,
        Instant started,
        @Nullable Double seconds,
        @Nullable String resumes,
        @Nullable String until,
        boolean pinned,
        @Nullable String note,
        boolean merged,
        List<String> rerun,
        @Nullable String finding,
        List<String> warnings,
        List<String> failures,
        long seed,
        Node settings,
        String route,
        List<Swept> variants,
        Environment environment,
        List<InputRecord> inputs,
        List<StageFacts> stages,
        Path out,
        List<FileRecord> results,
        @Nullable List<UnitFacts> units) {
    public record Swept(Map<String, String> swept, Node settings, String route) {}

    /** @param reusedFrom the runs that made the reused units */
    public record StageFacts(
            String stage,
            @Nullable Integer version,
            long executed,
            long reused,
            long failed,
            double seconds,
            List<String> reusedFrom) {}

    /** @param onlyStage limits the units that are listed */
    public static Details of(Recorded recorded, boolean withUnits, @Nullable String onlyStage) {
        RunRecord run = recorded.run();
        Job job = recorded.job();
        Variant first = job.variants().get(0);
        if (onlyStage != null) {
            Lineage.requireStage(onlyStage, run);
        }
        List<UnitFacts> units = inRouteOrder(recorded)
                .filter(unit -> onlyStage == null || unit.stage().equals(onlyStage))
                .map(UnitFacts::of)
                .toList();
        List<Swept> variants = job.variants().stream()
                .filter(variant -> job.isSweep())
                .map(variant -> new Swept(variant.swept(), Nodes.of(variant.pipeline()), variant.route()))
                .toList();
        return new Details(
                run.id(),
                run.name(),
                run.status(),
                run.started(),
                run.seconds(),
                run.resumes(),
                job.until(),
                run.pin() != null,
                run.note(),
                run.merged(),
                job.rerun(),
                run.finding(),
                run.warnings(),
                failures(recorded),
                first.pipeline().seed(),
                Nodes.of(first.pipeline()),
                first.route(),
                variants,
                recorded.environment(),
                recorded.inputs(),
                stages(recorded),
                job.out(),
                recorded.results(),
                withUnits ? units : null);
    }

    private static Stream<UnitRecord> inRouteOrder(Recorded recorded) {
        return recorded.units().stream()
                .sorted(Comparator.comparingInt(unit -> recorded.run().stages().indexOf(unit.stage())));
    }

    private static List<String> failures(Recorded recorded) {
        return inRouteOrder(recorded)
                .filter(unit -> unit.error() != null)
                .map(unit -> Scope.describe(unit.stage(), unit.scope()) + ": " + unit.error())
                .toList();
    }

    private static List<StageFacts> stages(Recorded recorded) {
        return StageCount.of(recorded.run().stages(), recorded.units()).stream()
                .map(count -> new StageFacts(
                        count.stage(),
                        recorded.executionsOf(count.stage())
                                .map(Execution::version)
                                .findFirst()
                                .orElse(null),
                        count.executed(),
                        count.reused(),
                        count.failed(),
                        count.seconds(),
                        recorded.executionsOf(count.stage())
                                .map(Execution::run)
                                .filter(maker -> !maker.equals(recorded.run().id()))
                                .distinct()
                                .sorted()
                                .toList()))
                .toList();
    }
}
