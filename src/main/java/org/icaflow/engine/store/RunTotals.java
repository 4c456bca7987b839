package org.icaflow.engine.store;

import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.icaflow.base.Sha256;
import org.icaflow.engine.store.h2.Row;

/**
 * What is kept in a run's own row, so that listing runs reads no unit.
 *
 * @param parts how many units, inputs, files and results its record has
 * @param recordings a short hash of each recording or feature table that it read
 * @param analyses a short hash of the keys of each variant that gave results. Keys follow from content, so a new name,
 *     a moved file or a setting without effect makes no new analysis.
 */
public record RunTotals(
        long executed, long reused, long failed, long parts, Set<String> recordings, Set<String> analyses) {
    private static final int HASH_DIGITS = 16;

    static RunTotals of(Collection<UnitRecord> units, List<InputRecord> inputs, List<FileRecord> results) {
        long parts = (long) units.size()
                + results.size()
                + inputs.stream().mapToLong(input -> 1L + input.files().size()).sum();
        boolean published = results.stream().anyMatch(result -> result.path().endsWith(".csv"));
        return new RunTotals(
                UnitRecord.count(units, UnitRecord.Outcome.EXECUTED),
                UnitRecord.count(units, UnitRecord.Outcome.REUSED),
                UnitRecord.count(units, UnitRecord.Outcome.FAILED),
                parts,
                recordings(units, inputs),
                published ? analyses(units) : Set.of());
    }

    static Optional<RunTotals> in(Row run) {
        return Stream.of("executed", "reused", "failed", "parts", "recordings", "analyses")
                        .allMatch(run::has)
                ? Optional.of(new RunTotals(
                        run.whole("executed"),
                        run.whole("reused"),
                        run.whole("failed"),
                        run.whole("parts"),
                        words(run.text("recordings")),
                        words(run.text("analyses"))))
                : Optional.empty();
    }

    Row addedTo(Row run) {
        return run.with("executed", executed)
                .with("reused", reused)
                .with("failed", failed)
                .with("parts", parts)
                .with("recordings", String.join(" ", recordings))
                .with("analyses", String.join(" ", analyses));
    }

    private static Set<String> words(String text) {
        return text.isEmpty() ? Set.of() : new LinkedHashSet<>(List.of(text.split(" ", -1)));
    }

    /**
     * Labels and the like are read along with something else, and a recording is first read on its own. It goes by its
     * largest file, since the small ones beside that are often alike in different studies.
     */
    static Set<String> recordings(Collection<UnitRecord> units, List<InputRecord> inputs) {
        Set<Integer> readAlone = units.stream()
                .filter(unit -> unit.inputs().size() == 1)
                .map(unit -> unit.inputs().get(0))
                .collect(Collectors.toSet());
        return inputs.stream()
                .filter(input -> readAlone.contains(input.number()))
                .map(input -> input.files().stream()
                        .max(Comparator.comparingLong(FileRecord::bytes))
                        .map(FileRecord::sha256)
                        .orElse(input.hash()))
                .map(hash -> hash.substring(0, HASH_DIGITS))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    static Set<String> analyses(Collection<UnitRecord> units) {
        return units.stream()
                .collect(Collectors.groupingBy(unit -> unit.scope().getOrDefault("variant", "")))
                .values()
                .stream()
                .filter(variant -> variant.stream().allMatch(unit -> unit.execution() != null))
                .map(variant -> variant.stream()
                        .map(unit -> Objects.requireNonNull(unit.execution()).key())
                        .distinct()
                        .sorted()
                        .collect(Collectors.joining()))
                .map(keys -> Sha256.of(keys).substring(0, HASH_DIGITS))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Counts the different analyses of all runs that share a recording, so that leaving a subject out does not start a new count. */
    static final class Tried {
        private final Map<String, Integer> numbers = new HashMap<>();
        private final Map<String, BitSet> byRecording = new HashMap<>();

        void add(Set<String> recordings, Set<String> analyses) {
            for (String analysis : analyses) {
                numbers.putIfAbsent(analysis, numbers.size());
                int number = Objects.requireNonNull(numbers.get(analysis));
                recordings.forEach(recording -> byRecording
                        .computeIfAbsent(recording, first -> new BitSet())
                        .set(number));
            }
        }

        int on(Set<String> recordings) {
            BitSet all = new BitSet();
            recordings.stream().map(byRecording::get).filter(Objects::nonNull).forEach(all::or);
            return all.cardinality();
        }
    }
}
