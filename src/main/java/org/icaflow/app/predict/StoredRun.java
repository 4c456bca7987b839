package org.icaflow.app.predict;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.icaflow.analysis.decoding.Question;
import org.icaflow.analysis.pipeline.Job;
import org.icaflow.analysis.pipeline.Variant;
import org.icaflow.analysis.table.Step;
import org.icaflow.app.routing.ClassificationVocabulary;
import org.icaflow.app.run.FinishedRun;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Words;
import org.icaflow.engine.Catalog;
import org.icaflow.engine.Input;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Memo;
import org.icaflow.engine.Scratch;
import org.icaflow.engine.store.UnitRecord;
import org.jspecify.annotations.Nullable;

/** The artifacts of one variant of a finished run, found by stage and place. */
final class StoredRun {
    private final FinishedRun run;
    private final Variant variant;
    private final Catalog catalog;
    private final Map<Integer, UnitRecord> byNumber = new HashMap<>();
    private final List<UnitRecord> units;
    private final Memo memo = new Memo();

    /** @param variantNumber from 1, for a sweep */
    StoredRun(FinishedRun run, @Nullable Integer variantNumber, Catalog catalog) {
        this.run = run;
        this.catalog = catalog;
        Job job = run.job();
        int count = job.variants().size();
        BadInputException.require(
                variantNumber == null ? count == 1 : variantNumber >= 1 && variantNumber <= count,
                "Run " + run.id() + " has " + Words.count(count, "variant")
                        + ". Pick one with --variant, counting the rows of sweep.csv from 1.");
        variant = job.variants().get(variantNumber == null ? 0 : variantNumber - 1);
        units = run.units().stream()
                .filter(unit ->
                        !job.isSweep() || variant.label().equals(unit.scope().get("variant")))
                .toList();
        units.forEach(unit -> byNumber.put(unit.number(), unit));
    }

    Variant variant() {
        return variant;
    }

    Catalog catalog() {
        return catalog;
    }

    /** Those of the pipeline's own question, each loaded only when the stream reaches it. */
    <T> Stream<T> outputs(String stage, Class<T> type) {
        return unitsOf(stage)
                .filter(unit -> !unit.scope().containsKey(Question.LABEL))
                .map(this::output)
                .map(output -> output.value(type));
    }

    boolean hasModel(Question question) {
        return unitsOf("classify")
                .anyMatch(unit -> question.name().equals(unit.scope().get(Question.LABEL)));
    }

    /** All that the classifier at this place of the final fit read, in the route's order. */
    Inputs seenByClassifier(Map<String, String> labels) {
        List<UnitRecord> onTheWay = units.stream()
                .filter(unit -> unit.scope().entrySet().stream()
                        .allMatch(label -> label.getKey().equals("variant")
                                || label.getValue().equals(labels.get(label.getKey()))))
                .toList();
        List<UnitRecord> seen = onTheWay.stream()
                .filter(unit -> unit.stage().equals("classify"))
                .max(Comparator.comparingInt(unit -> unit.scope().size()))
                .map(unit -> read(unit).toList())
                .orElseGet(() -> seenAfterSelection(onTheWay));
        return new Inputs(seen.stream().map(this::output).toList(), memo, Scratch.NONE);
    }

    /** A store of format 1 has no classifier in its final fit. It would have read what the selection did, and the later steps. */
    private List<UnitRecord> seenAfterSelection(List<UnitRecord> onTheWay) {
        UnitRecord selection = onTheWay.stream()
                .filter(unit -> unit.stage().equals("select"))
                .findFirst()
                .orElseThrow(this::withoutModel);
        Stream<UnitRecord> later = onTheWay.stream()
                .filter(unit -> unit.number() >= selection.number()
                        && Step.class.isAssignableFrom(
                                catalog.stage(unit.stage()).output()))
                .sorted(Comparator.comparingInt(UnitRecord::number));
        return Stream.concat(read(selection), later).toList();
    }

    /** Those who have a model of their own. */
    List<String> people() {
        return unitsOf("classify")
                .map(unit -> unit.scope().get(ClassificationVocabulary.PERSON))
                .filter(Objects::nonNull)
                .distinct()
                .sorted()
                .toList();
    }

    /** The stage and all that its units depend on. */
    Set<String> stagesUpTo(String stage) {
        Set<String> stages = new HashSet<>();
        Set<Integer> seen = new HashSet<>();
        List<UnitRecord> open = new ArrayList<>(unitsOf(stage).toList());
        while (!open.isEmpty()) {
            UnitRecord unit = open.remove(open.size() - 1);
            stages.add(unit.stage());
            read(unit).filter(input -> seen.add(input.number())).forEach(open::add);
        }
        return stages;
    }

    BadInputException withoutModel() {
        return new BadInputException(
                "Run " + run.id() + " (" + variant.pipeline().name()
                        + ") made no model. predict needs a whole run of the route feature-components or classify-table; 'icaflow runs' lists them.");
    }

    private Stream<UnitRecord> unitsOf(String stage) {
        return units.stream().filter(unit -> unit.stage().equals(stage));
    }

    private Stream<UnitRecord> read(UnitRecord unit) {
        return unit.inputs().stream().map(byNumber::get).filter(Objects::nonNull);
    }

    private Input output(UnitRecord unit) {
        Class<?> type = catalog.stage(unit.stage()).output();
        String hash = Objects.requireNonNull(unit.execution()).artifact();
        return new Input(type, hash, () -> memo.get(hash, Object.class, () -> run.output(unit, type)));
    }
}
