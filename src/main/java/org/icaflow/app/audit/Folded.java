package org.icaflow.app.audit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.icaflow.engine.settings.Node;
import org.icaflow.engine.store.InputRecord;
import org.jspecify.annotations.Nullable;

/**
 * A lineage's units of one stage, taken together.
 *
 * @param reads the stages that they read, the latest first
 * @param inputs what they read from outside
 */
public record Folded(String stage, List<UnitFacts> units, List<String> reads, List<InputRecord> inputs) {
    private static final int MOST_VALUES = 4;

    /** By stage, the latest first. */
    public static Map<String, Folded> of(Lineage lineage) {
        Map<Integer, String> stageOf =
                lineage.units().stream().collect(Collectors.toMap(UnitFacts::number, UnitFacts::stage));
        List<String> latestFirst = new ArrayList<>(lineage.stages());
        Collections.reverse(latestFirst);
        Map<String, Folded> folded = new LinkedHashMap<>();
        for (String stage : latestFirst) {
            List<UnitFacts> units = lineage.units().stream()
                    .filter(unit -> unit.stage().equals(stage))
                    .toList();
            Set<Integer> read =
                    units.stream().flatMap(unit -> unit.inputs().stream()).collect(Collectors.toSet());
            Set<String> stagesRead = read.stream()
                    .map(number -> stageOf.getOrDefault(number, ""))
                    .collect(Collectors.toSet());
            List<InputRecord> inputs = lineage.inputs().stream()
                    .filter(input -> read.contains(input.number()))
                    .sorted(Comparator.comparing(InputRecord::name))
                    .toList();
            if (!units.isEmpty()) {
                folded.put(
                        stage,
                        new Folded(
                                stage,
                                units,
                                latestFirst.stream()
                                        .filter(stagesRead::contains)
                                        .toList(),
                                inputs));
            }
        }
        return folded;
    }

    /** Such as "select, 3 units". */
    String title() {
        return units.size() == 1 ? stage : stage + ", " + units.size() + " units";
    }

    /** Such as "protocol subjects, fold 1|2|3". */
    String labels() {
        Map<String, Set<String>> values = new LinkedHashMap<>();
        for (UnitFacts unit : units) {
            unit.scope()
                    .forEach((label, value) -> values.computeIfAbsent(label, first -> new TreeSet<>())
                            .add(value));
        }
        return values.entrySet().stream()
                .map(label -> label.getKey() + " " + few(label.getValue(), "|"))
                .collect(Collectors.joining(", "));
    }

    /** Such as "version 1, made by 3fa9c01b22". */
    String origin() {
        long failed = units.stream().filter(unit -> unit.error() != null).count();
        List<String> parts = new ArrayList<>();
        if (failed < units.size()) {
            parts.add("version " + few(distinct(UnitFacts::version), "|"));
            parts.add("made by " + few(distinct(UnitFacts::madeBy), " and "));
        }
        if (failed > 0) {
            parts.add(failed + " failed");
        }
        return String.join(", ", parts);
    }

    /** Those that all its units have. */
    String settings() {
        Map<String, Node> common = new LinkedHashMap<>();
        boolean first = true;
        for (UnitFacts unit : units) {
            if (unit.settings() instanceof Node.Mapping settings) {
                if (first) {
                    common.putAll(settings.entries());
                }
                first = false;
                common.entrySet().retainAll(settings.entries().entrySet());
            }
        }
        return common.entrySet().stream()
                .map(setting -> setting.getKey() + ": " + setting.getValue().inline())
                .collect(Collectors.joining(", "));
    }

    private Set<String> distinct(Function<UnitFacts, @Nullable Object> fact) {
        return units.stream()
                .map(fact)
                .filter(Objects::nonNull)
                .map(String::valueOf)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private static String few(Set<String> values, String separator) {
        return values.size() <= MOST_VALUES ? String.join(separator, values) : "(" + values.size() + " of them)";
    }
}
