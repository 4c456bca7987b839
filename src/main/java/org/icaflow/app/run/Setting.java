package org.icaflow.app.run;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.base.BadInputException;
import org.icaflow.engine.settings.Binder;
import org.icaflow.engine.settings.Key;
import org.icaflow.engine.settings.Node;
import org.icaflow.engine.settings.Nodes;

/** A key of a pipeline that does not have its default, and the pipelines that differ from it in that key alone. */
record Setting(Node.Mapping pipeline, List<String> path, Node value, Node byDefault) {
    /** A list counts as one value. */
    static List<Setting> changedIn(Pipeline pipeline) {
        Node.Mapping all = (Node.Mapping) Nodes.of(pipeline);
        return new Setting(all, List.of(), all, Nodes.of(Pipeline.DEFAULT))
                .leaves()
                .toList();
    }

    private Stream<Setting> leaves() {
        if (value instanceof Node.Mapping section && byDefault instanceof Node.Mapping defaults) {
            return section.entries().keySet().stream()
                    .flatMap(name -> new Setting(
                                    pipeline,
                                    Stream.concat(path.stream(), Stream.of(name))
                                            .toList(),
                                    section.get(name),
                                    defaults.get(name))
                            .leaves());
        }
        return value.inline().equals(byDefault.inline()) ? Stream.of() : Stream.of(this);
    }

    String key() {
        return String.join(".", path);
    }

    /** Empty if the other keys do not allow the default. */
    Optional<Pipeline> reverted() {
        return with(byDefault);
    }

    /**
     * With the default and with other values, since the setting's own may be what the default comes to and still be read.
     * The one that will most likely show an effect early comes first: one permutation more differs only in the last units.
     */
    List<Pipeline> alternatives() {
        Stream<Pipeline> varied =
                variations(value).map(this::with).flatMap(Optional::stream).limit(2);
        return (isNumber(value)
                        ? Stream.concat(reverted().stream(), varied)
                        : Stream.concat(varied, reverted().stream()))
                .toList();
    }

    private static boolean isNumber(Node node) {
        return node.inline().matches("-?\\d+(\\.\\d+)?");
    }

    private Stream<Node> variations(Node of) {
        if (of instanceof Node.Sequence list && !list.items().isEmpty()) {
            Stream<Node> shorter =
                    Stream.of(Nodes.of(list.items().subList(1, list.items().size())));
            return Stream.concat(shorter, variations(list.items().get(0)).map(item -> Nodes.of(List.of(item))));
        } else if (isNumber(of)) {
            double number = Double.parseDouble(of.inline());
            return Stream.of(Nodes.of(number + 1), Nodes.of(number / 2));
        }
        return Stream.concat(choices().stream(), Stream.of(of.inline() + "-other"))
                .filter(word -> !word.equals(of.inline()) && !word.equals(byDefault.inline()))
                .map(Node::text);
    }

    private List<String> choices() {
        List<Key> keys = Key.of(Pipeline.class, null);
        List<String> choices = List.of();
        for (String name : path) {
            Optional<Key> key =
                    keys.stream().filter(known -> known.name().equals(name)).findFirst();
            choices = key.map(Key::choices).orElse(List.of());
            keys = key.flatMap(Key::section)
                    .map(section -> Key.of(section, null))
                    .orElse(List.of());
        }
        return choices;
    }

    private Optional<Pipeline> with(Node other) {
        try {
            return Optional.of(Binder.bind(Pipeline.class, replaced(pipeline, path, other)));
        } catch (BadInputException notAllowed) {
            return Optional.empty();
        }
    }

    private static Node replaced(Node.Mapping section, List<String> path, Node value) {
        String name = path.get(0);
        if (path.size() > 1) {
            return section.with(name, replaced((Node.Mapping) section.get(name), path.subList(1, path.size()), value));
        }
        return value.isNull() ? section.without(name) : section.with(name, value);
    }
}
