package org.icaflow.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import org.icaflow.base.BadInputException;

/** One pass of a message through a route: what happens at each of our endpoints, and what was seen on the way. */
public final class Walk {
    /** A {@code publish:} endpoint that was reached with every unit before it done. */
    public record Publication(String publisher, Scope scope, List<Ref> refs) {}

    private final Catalog catalog;
    private final Resolver resolver;
    private final Predicate<String> wanted;
    private final Set<String> problems = Collections.synchronizedSet(new LinkedHashSet<>());
    private final List<Publication> publications = Collections.synchronizedList(new ArrayList<>());
    private final Map<String, Set<String>> stagesBefore = Collections.synchronizedMap(new LinkedHashMap<>());

    private volatile List<Ref> made = List.of();

    /** A stage was left out. Gathering reopens its branch's message, so the message cannot tell. */
    private volatile boolean cutShort;

    Walk(Catalog catalog, Resolver resolver, Predicate<String> wanted) {
        this.catalog = catalog;
        this.resolver = resolver;
        this.wanted = wanted;
    }

    public List<Publication> publications() {
        return List.copyOf(publications);
    }

    /** All that the message had gathered at the route's end. */
    public List<Ref> made() {
        return made;
    }

    void end(Message message) {
        made = message.refs();
    }

    /** The stages that were reached, each after those that come before it. */
    public List<String> stages() {
        return stagesBefore.keySet().stream()
                .sorted(Comparator.comparingInt((String stage) -> upTo(stage).size())
                        .thenComparing(Comparator.naturalOrder()))
                .toList();
    }

    /** The stage and all that have units before it in the route. */
    public Set<String> upTo(String stage) {
        Set<String> stages = new HashSet<>(stagesBefore.getOrDefault(stage, Set.of()));
        stages.add(stage);
        return stages;
    }

    List<String> problems() {
        return List.copyOf(problems);
    }

    <S extends Record> CompletableFuture<Message> call(Stage<S, ?> stage, Message message) {
        if (message.closed()) {
            return CompletableFuture.completedFuture(message);
        }
        List<Ref> earlier = message.refs();
        noteOrder(stage, earlier);
        try {
            S settings = stage.settings(message.scope());
            if (settings == null) {
                return CompletableFuture.completedFuture(message);
            }
            if (!wanted.test(stage.name())) {
                cutShort = true;
                return CompletableFuture.completedFuture(message.close());
            }
            if (!problems.isEmpty() && earlier.stream().anyMatch(ref -> ref.state() == Ref.State.MISSING)) {
                return missing(stage, message);
            }
            List<Ref> inputs = pick(stage.name(), stage.needs(settings), earlier);
            Unit<S> unit = Unit.of(stage, catalog.code().get(stage.name()), settings, message.scope(), inputs);
            return unit.has(Ref.State.MISSING)
                    ? missing(stage, message)
                    : resolver.resolve(unit).thenApply(ref -> message.plus(List.of(ref)));
        } catch (BadInputException e) {
            problems.addAll(e.problems());
            return missing(stage, message);
        }
    }

    List<Message> split(Fanout fanout, Message message) {
        try {
            return message.closed()
                    ? List.of()
                    : fanout.parts().apply(message.scope()).stream()
                            .map(message::enter)
                            .toList();
        } catch (BadInputException e) {
            problems.addAll(e.problems());
            return List.of();
        }
    }

    Message publish(String publisher, Message message) {
        List<Ref> refs = message.refs();
        if (!cutShort && !message.closed() && refs.stream().allMatch(ref -> ref.state() == Ref.State.READY)) {
            publications.add(new Publication(publisher, message.scope(), refs));
        }
        return message;
    }

    private static CompletableFuture<Message> missing(Stage<?, ?> stage, Message message) {
        return CompletableFuture.completedFuture(message.plus(List.of(Ref.unloaded(stage, Ref.State.MISSING, ""))));
    }

    private void noteOrder(Stage<?, ?> stage, List<Ref> earlier) {
        synchronized (stagesBefore) {
            Set<String> before = stagesBefore.computeIfAbsent(stage.name(), name -> new HashSet<>());
            earlier.stream().filter(ref -> ref.given() == null).forEach(ref -> before.add(ref.name()));
        }
    }

    private List<Ref> pick(String stage, List<Need> needs, List<Ref> earlier) {
        List<Ref> picked = new ArrayList<>();
        Set<Ref> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Need need : needs) {
            List<Ref> found = earlier.stream()
                    .filter(ref -> need.type().isAssignableFrom(ref.input().type()))
                    .toList();
            if (found.isEmpty() && need.required()) {
                // After another problem the lack is most likely its consequence, and would only confuse.
                throw new BadInputException(problems.isEmpty() ? List.of(lack(stage, need)) : List.of());
            }
            (need.onlyLast() ? found.subList(found.size() - 1, found.size()) : found)
                    .stream().filter(seen::add).forEach(picked::add);
        }
        return picked;
    }

    private String lack(String stage, Need need) {
        List<String> makers = catalog.stages().stream()
                .filter(maker -> need.type().isAssignableFrom(maker.output()))
                .map(maker -> "stage:" + maker.name())
                .toList();
        return "In the route, stage:" + stage + " needs the artifact "
                + need.type().getSimpleName()
                + ", which nothing before it gives. "
                + (makers.isEmpty()
                        ? "Compare with a shipped route."
                        : "Put " + String.join(" or ", makers) + " first.");
    }
}
