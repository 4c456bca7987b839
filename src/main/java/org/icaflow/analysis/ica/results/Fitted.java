package org.icaflow.analysis.ica.results;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.icaflow.analysis.ica.IcaLabelsStage.Excerpt;
import org.icaflow.analysis.ica.IcaLabelsStage.Labelled;
import org.icaflow.analysis.ica.IcaTaskStage.Related;
import org.icaflow.analysis.recording.groups.Group;
import org.icaflow.engine.Outputs;
import org.icaflow.science.ica.Decomposition;
import org.icaflow.science.ica.Stability;
import org.icaflow.science.ica.labels.ComponentLabel;
import org.icaflow.science.ica.task.ClassContrast;
import org.icaflow.science.ica.task.Responses;
import org.jspecify.annotations.Nullable;

/**
 * One ICA, with what the route's further stages found of its components.
 *
 * @param labels empty where the route made none
 * @param maxima of the permutations over all the run's fits
 */
record Fitted(
        Group group,
        List<String> classes,
        Decomposition fit,
        List<ComponentLabel> labels,
        @Nullable Excerpt excerpt,
        @Nullable Stability stability,
        @Nullable Related related,
        double[] maxima) {
    static List<Fitted> of(Outputs outputs) {
        Map<String, Labelled> labelled = byGroup(outputs, Labelled.class);
        Map<String, Stability> stabilities = byGroup(outputs, Stability.class);
        Map<String, Related> related = byGroup(outputs, Related.class);
        double[] maxima = ClassContrast.maximaOf(related.values().stream()
                .map(Related::contrast)
                .filter(Objects::nonNull)
                .toList());
        return outputs.required(Decomposition.class).stream()
                .map(made -> {
                    Group group = made.scope().get(Group.class);
                    Labelled own = labelled.getOrDefault(group.name(), new Labelled(List.of(), null));
                    return new Fitted(
                            group,
                            group.classes(made.scope()),
                            made.value(),
                            own.labels(),
                            own.excerpt(),
                            stabilities.get(group.name()),
                            related.get(group.name()),
                            maxima);
                })
                .toList();
    }

    private static <T> Map<String, T> byGroup(Outputs outputs, Class<T> type) {
        Map<String, T> found = new HashMap<>();
        outputs.all(type)
                .forEach(made -> found.put(made.scope().get(Group.class).name(), made.value()));
        return found;
    }

    String name() {
        return group.name();
    }

    Optional<ClassContrast> contrast() {
        return Optional.ofNullable(related).map(Related::contrast);
    }

    /** Empty without events. */
    Optional<Responses> responses() {
        return Optional.ofNullable(related).map(Related::responses).filter(responses -> responses.times().length > 0);
    }

    List<Component> components() {
        return IntStream.range(0, fit.order())
                .mapToObj(k -> new Component(this, k))
                .toList();
    }

    static List<Component> components(List<Fitted> fits) {
        return fits.stream().flatMap(one -> one.components().stream()).toList();
    }
}
