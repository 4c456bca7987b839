package org.icaflow.app.ui;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.icaflow.app.audit.RecordText;
import org.icaflow.base.Headline;
import org.icaflow.base.Words;
import org.icaflow.engine.settings.Json;
import org.icaflow.engine.settings.Node;
import org.icaflow.engine.settings.Nodes;
import org.icaflow.engine.store.History;
import org.icaflow.engine.store.RunRecord;
import org.icaflow.engine.store.RunTotals;
import org.icaflow.engine.store.Store;

/**
 * A run in the list.
 *
 * @param settings by their dotted keys
 * @param apart the settings that set it apart from other runs of its pipeline, as KEY=VALUE
 */
public record ListedRun(
        RunRecord run,
        RunTotals totals,
        Map<String, String> settings,
        List<String> apart,
        List<SweepVariant> variants) {
    /** Oldest first. */
    static List<ListedRun> all(Store store) {

        List<ListedRun> all = new ArrayList<>();
        for (History.Listed listed : store.history().listed()) {
            RunRecord run = listed.run();
            all.add(new ListedRun(
                    run,
                    listed.totals(),
                    settings(run),
                    List.of(),
                    run.headline() == null ? SweepVariant.of(store, run) : List.of()));
        }
        Map<List<String>, List<ListedRun>> pipelines = all.stream().collect(Collectors.groupingBy(ListedRun::pipeline));
        Map<List<String>, Map<String, String>> usual = new HashMap<>();
        pipelines.forEach((pipeline, runs) -> usual.put(pipeline, usualValues(runs)));
        return all.stream()
                .map(run -> run.setApartFrom(Objects.requireNonNull(usual.get(run.pipeline()))))
                .toList();
    }

    /** Releases differ in their keys, so a pipeline's runs are compared within one. */
    private List<String> pipeline() {
        return List.of(run.name(), value("icaflow"));
    }

    private String value(String key) {
        return settings.getOrDefault(key, "none");
    }

    /** Read without binding, so that the run of any release is listed. */
    private static Map<String, String> settings(RunRecord run) {
        Map<String, String> settings = new LinkedHashMap<>();
        if (Json.parse(run.job()) instanceof Node.Mapping job
                && job.get("variants") instanceof Node.Sequence variants
                && variants.items().stream().findFirst().orElse(null) instanceof Node.Mapping first) {
            flatten("", first.get("pipeline"), settings);
            flatten("until", job.get("until"), settings);
            Map<String, Set<String>> swept = new HashMap<>();
            for (Node variant : variants.items()) {
                if (variant instanceof Node.Mapping one && one.get("swept") instanceof Node.Mapping values) {
                    values.entries()
                            .forEach((key, value) -> swept.computeIfAbsent(key, any -> new LinkedHashSet<>())
                                    .add(value.inline()));
                }
            }
            swept.forEach((key, values) -> settings.put(key, values.toString()));
        }
        if (Json.parse(run.environment()) instanceof Node.Mapping environment) {
            flatten("icaflow", environment.get("icaflow"), settings);
        }
        return settings;
    }

    private static void flatten(String key, Node node, Map<String, String> settings) {
        if (node instanceof Node.Mapping section) {
            section.entries()
                    .forEach((name, value) -> flatten(key.isEmpty() ? name : key + "." + name, value, settings));
        } else if (!node.isNull()) {
            settings.put(key, Nodes.canonical(node).inline());
        }
    }

    /** For each key in which the runs differ, the value that most have, or else the earliest. */
    private static Map<String, String> usualValues(List<ListedRun> runs) {
        Map<String, String> usual = new LinkedHashMap<>();
        runs.stream().flatMap(run -> run.settings.keySet().stream()).distinct().forEach(key -> {
            Map<String, Long> counts = runs.stream()
                    .collect(Collectors.groupingBy(run -> run.value(key), LinkedHashMap::new, Collectors.counting()));
            if (counts.size() > 1) {
                usual.put(
                        key,
                        Collections.max(counts.entrySet(), Map.Entry.comparingByValue())
                                .getKey());
            }
        });
        return usual;
    }

    /** One that has only usual values shows those. */
    private ListedRun setApartFrom(Map<String, String> usual) {
        List<String> unusual = usual.keySet().stream()
                .filter(key -> !value(key).equals(usual.get(key)))
                .toList();
        Stream<String> keys =
                unusual.isEmpty() ? usual.keySet().stream().filter(settings::containsKey) : unusual.stream();
        return new ListedRun(
                run, totals, settings, keys.map(key -> key + "=" + value(key)).toList(), variants);
    }

    /** @param word in lower case. KEY=VALUE asks for a setting, whose key may lack its sections; a list need only hold the value. */
    boolean matches(String word) {
        int equals = word.indexOf('=');
        if (equals > 0) {
            Pattern value =
                    Pattern.compile("(?i)(^|[ \\[{/])" + Pattern.quote(word.substring(equals + 1)) + "($|[,\\]}])");
            return settings.keySet().stream()
                    .anyMatch(key -> ("." + key).endsWith("." + word.substring(0, equals))
                            && value.matcher(value(key)).find());
        }
        Headline headline = run.headline();
        return Stream.of(
                        Stream.of(run.id(), run.name(), RecordText.time(run.started()), run.finding(), run.note()),
                        Stream.ofNullable(headline == null ? null : headline.verdict())
                                .map(Words::of),
                        run.cautions().stream(),
                        apart.stream(),
                        settings.values().stream())
                .flatMap(texts -> texts)
                .anyMatch(text -> text != null && text.toLowerCase(Locale.ROOT).contains(word));
    }

    /** Of its headline, or the highest of its variants'; lowest of all without one. */
    double highest(ToDoubleFunction<Headline> figure) {
        return Stream.concat(
                        Stream.ofNullable(run.headline()), variants.stream().map(SweepVariant::headline))
                .mapToDouble(figure)
                .filter(Double::isFinite)
                .max()
                .orElse(Double.NEGATIVE_INFINITY);
    }
}
