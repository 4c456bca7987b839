package org.icaflow.engine.store;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How far a run has come in one stage.
 *
 * @param after the stages whose outputs it reads
 * @param seconds the sum over the executed units, which may have run side by side
 */
public record StageProgress(
        String stage, List<String> after, long planned, long executed, long reused, long failed, double seconds) {
    public static StageProgress planned(String stage, List<String> after, long units) {
        return new StageProgress(stage, after, units, 0, 0, 0, 0);
    }

    /** @param plan empty for a run of a release that recorded none */
    static List<StageProgress> of(List<String> stages, List<StageProgress> plan, List<UnitRecord> units, boolean done) {
        Map<Integer, String> stageOf = units.stream().collect(Collectors.toMap(UnitRecord::number, UnitRecord::stage));
        Map<String, List<UnitRecord>> byStage = units.stream().collect(Collectors.groupingBy(UnitRecord::stage));
        List<StageProgress> progress = new ArrayList<>();
        for (String stage : stages) {
            StageProgress planned = plan.stream()
                    .filter(some -> some.stage.equals(stage))
                    .findFirst()
                    .orElse(planned(stage, List.of(), 0));
            List<UnitRecord> own = byStage.getOrDefault(stage, List.of());
            Stream<String> read = own.stream()
                    .flatMap(unit -> unit.inputs().stream())
                    .map(stageOf::get)
                    .filter(Objects::nonNull);
            List<String> after = Stream.concat(planned.after.stream(), read)
                    .distinct()
                    .sorted(Comparator.comparingInt(stages::indexOf))
                    .toList();
            RunTotals counts = RunTotals.of(own, List.of(), List.of());
            long ended = counts.executed() + counts.reused() + counts.failed();
            double seconds = own.stream()
                    .filter(unit -> unit.outcome() == UnitRecord.Outcome.EXECUTED)
                    .flatMap(unit -> Stream.ofNullable(unit.execution()))
                    .mapToDouble(Execution::seconds)
                    .sum();
            // Units that were planned apart may turn out to have one key.
            long all = done ? ended : Math.max(planned.planned, ended);
            if (all > 0) {
                progress.add(new StageProgress(
                        stage, after, all, counts.executed(), counts.reused(), counts.failed(), seconds));
            }
        }
        return progress;
    }
}
