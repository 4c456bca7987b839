package org.icaflow.app.run;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.icaflow.engine.Scope;
import org.icaflow.engine.store.UnitRecord;

/** Merges what many units say alike into one line that tells where. */
public final class UnitMessages {
    private static final int MOST_FILES = 8;

    private UnitMessages() {}

    public static List<String> warnings(List<String> stages, List<UnitRecord> units) {
        return merged(
                stages,
                units,
                unit -> unit.execution() == null ? Stream.empty() : unit.execution().warnings().stream());
    }

    public static List<String> failures(List<String> stages, List<UnitRecord> units) {
        return merged(stages, units, unit -> Stream.ofNullable(unit.error()));
    }

    private static List<String> merged(
            List<String> stages, List<UnitRecord> units, Function<UnitRecord, Stream<String>> messages) {
        return stages.stream()
                .flatMap(stage -> units.stream()
                        .filter(unit -> unit.stage().equals(stage))
                        .flatMap(unit -> messages.apply(unit).map(message -> Map.entry(message, unit)))
                        .collect(Collectors.groupingBy(
                                Map.Entry::getKey,
                                TreeMap::new,
                                Collectors.mapping(Map.Entry::getValue, Collectors.toList())))
                        .entrySet()
                        .stream()
                        .map(said -> where(stage, said.getValue()) + ": " + said.getKey()))
                .toList();
    }

    private static String where(String stage, List<UnitRecord> units) {
        List<String> files = units.stream()
                .map(unit -> unit.scope().get("file"))
                .filter(Objects::nonNull)
                .distinct()
                .sorted()
                .toList();
        if (!files.isEmpty()) {
            String more = files.size() > MOST_FILES ? " and " + (files.size() - MOST_FILES) + " more" : "";
            return stage + " of " + files.stream().limit(MOST_FILES).collect(Collectors.joining(", ")) + more;
        }
        Map<String, String> common = new LinkedHashMap<>(units.get(0).scope());
        units.forEach(unit -> common.entrySet().retainAll(unit.scope().entrySet()));
        return Scope.describe(stage, common);
    }
}
