package org.icaflow.engine.store;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.icaflow.base.Sha256;
import org.icaflow.base.StageCount;
import org.jspecify.annotations.Nullable;

/**
 * One call of a stage in a run.
 *
 * @param scope where in the route it was called, such as fold 2 of the protocol subjects
 * @param execution null if it failed
 * @param inputs the numbers of the run's inputs and units that it read
 */
public record UnitRecord(
        int number,
        String stage,
        Map<String, String> scope,
        Outcome outcome,
        @Nullable Execution execution,
        List<Integer> inputs,
        @Nullable String error) {
    public enum Outcome {
        EXECUTED,
        REUSED,
        /** Another call in the same run had the same key, and counts for both. */
        SHARED,
        FAILED
    }

    public static long count(Collection<UnitRecord> units, Outcome outcome) {
        return units.stream().filter(unit -> unit.outcome == outcome).count();
    }

    /** For each of the stages that has units, be they only planned. */
    public static List<StageCount> byStage(List<String> stages, List<StageCount> plan, List<UnitRecord> units) {
        Map<Integer, String> stageOf = units.stream().collect(Collectors.toMap(UnitRecord::number, UnitRecord::stage));
        Map<String, List<UnitRecord>> byStage = units.stream().collect(Collectors.groupingBy(UnitRecord::stage));
        List<StageCount> counts = new ArrayList<>();
        for (String stage : stages) {
            StageCount planned = plan.stream()
                    .filter(some -> some.stage().equals(stage))
                    .findFirst()
                    .orElse(StageCount.planned(stage, List.of(), 0));
            List<UnitRecord> own = byStage.getOrDefault(stage, List.of());
            Stream<String> read = own.stream()
                    .flatMap(unit -> unit.inputs.stream())
                    .map(stageOf::get)
                    .filter(Objects::nonNull);
            counts.add(new StageCount(
                    stage,
                    Stream.concat(planned.after().stream(), read)
                            .distinct()
                            .sorted(Comparator.comparingInt(stages::indexOf))
                            .toList(),
                    Math.max(planned.planned(), own.size() - count(own, Outcome.SHARED)),
                    count(own, Outcome.EXECUTED),
                    count(own, Outcome.REUSED),
                    count(own, Outcome.FAILED),
                    own.stream()
                            .filter(unit -> unit.outcome == Outcome.EXECUTED)
                            .mapToDouble(unit ->
                                    Objects.requireNonNull(unit.execution).seconds())
                            .sum()));
        }
        return counts.stream().filter(count -> count.planned() > 0).toList();
    }

    /**
     * Works the key out as docs/store.md defines it, apart from the engine's code so that it checks that too. A key hashes all
     * that its unit read, so this checks the whole chain back to the inputs.
     *
     * @param hashes of the run's inputs and its units' outputs, by their numbers
     */
    public boolean keyHolds(Map<Integer, String> hashes) {
        if (execution == null || outcome == Outcome.FAILED) {
            return execution == null && outcome == Outcome.FAILED;
        }
        Stream<String> head = Stream.of(execution.stage(), Integer.toString(execution.version()), execution.settings());
        return execution
                .key()
                .equals(Sha256.of(
                        Stream.concat(head, inputs.stream().map(hashes::get)).collect(Collectors.joining("\n"))));
    }
}
