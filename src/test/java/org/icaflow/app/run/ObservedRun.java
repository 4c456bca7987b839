package org.icaflow.app.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.UnaryOperator;
import org.icaflow.analysis.pipeline.Job;
import org.icaflow.analysis.pipeline.PipelineFile;
import org.icaflow.app.cli.Project;
import org.icaflow.engine.Input;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.LocalWorkers;
import org.icaflow.engine.Memo;
import org.icaflow.engine.Ref;
import org.icaflow.engine.Scratch;
import org.icaflow.engine.Unit;
import org.icaflow.engine.store.Store;
import org.icaflow.engine.store.UnitRecord;

/** A finished run whose units can be looked at, and computed again on what they read. */
public final class ObservedRun {
    private final Queue<Unit<?>> units = new ConcurrentLinkedQueue<>();
    private final Map<String, Object> values = new ConcurrentHashMap<>();
    private final Map<String, byte[]> artifacts = new HashMap<>();

    public ObservedRun(Project project, String pipeline) {
        Job job = PipelineFile.read(project.write("study.yaml", pipeline), List.of())
                .with(List.of(), null, project.out());
        RunSummary summary = new Runner(
                        project.store(),
                        () -> new Intercepted(new LocalWorkers(2), (unit, scratch) -> observe(unit)),
                        new Watcher() {})
                .run(job)
                .summary();
        assertThat(summary.failures()).isEmpty();
        try (Store store = Store.read(project.store())) {
            store.history().units(summary.id()).stream()
                    .map(UnitRecord::execution)
                    .forEach(execution -> artifacts.put(
                            execution.key(),
                            store.ledger().read(execution.artifact()).orElseThrow()));
        }
    }

    /** Its inputs can be loaded only while the store is open. */
    private void observe(Unit<?> unit) {
        units.add(unit);
        unit.inputs()
                .forEach(ref -> values.computeIfAbsent(
                        ref.input().type() + ref.input().hash(),
                        key -> ref.input().loader().get()));
    }

    /** Those that were computed. */
    public List<Unit<?>> units() {
        return List.copyOf(units);
    }

    public byte[] artifact(Unit<?> unit) {
        return artifacts.get(unit.key());
    }

    public Inputs inputs(Unit<?> unit, UnaryOperator<Object> change) {
        return new Inputs(
                unit.inputs().stream()
                        .map(Ref::input)
                        .map(input -> new Input(
                                input.type(),
                                input.hash(),
                                () -> change.apply(values.get(input.type() + input.hash()))))
                        .toList(),
                new Memo(),
                Scratch.NONE);
    }
}
