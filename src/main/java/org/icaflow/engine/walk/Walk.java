package org.icaflow.engine.walk;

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
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.icaflow.base.BadInputException;
import org.icaflow.engine.Catalog;
import org.icaflow.engine.Fanout;
import org.icaflow.engine.Need;
import org.icaflow.engine.Part;
import org.icaflow.engine.Ref;
import org.icaflow.engine.Scope;
import org.icaflow.engine.Stage;
import org.icaflow.engine.Unit;
import org.icaflow.engine.settings.Origin;
import org.jspecify.annotations.Nullable;

/**
 * One pass of a message through a route: what happens at each of our endpoints, and what was seen on the way.
 *
 * <p>Camel decides where a {@link Message} goes, and this class what it gains there. A run makes the same pass twice,
 * and only the {@link Resolver} differs: the {@link Planner} answers at once with placeholders, and the {@link Executor}
 * answers when the unit is stored. So a plan cannot disagree with its run about which units there are.
 *
 * <p>At {@code stage:NAME}, {@link #call} takes the first of these ways that applies:
 *
 * <ol>
 *   <li>The message is closed, because its {@code branch:} was not taken. It passes unchanged.
 *   <li>The stage gives no settings, because the pipeline turns it off. The message passes unchanged.
 *   <li>The stage lies beyond {@code --until}. The message is closed, and the walk publishes nothing from then on.
 *   <li>The stage refuses its settings, or nothing earlier meets one of its needs. The problem is noted and the message
 *       gains a missing reference. The walk goes on, so that the user learns of all problems at once, and {@link Route}
 *       throws them at its end.
 *   <li>An input is missing, because its unit failed. The output is missing too. That is how a failure stops exactly the
 *       units that depend on it: it never reaches Camel as an exception.
 *   <li>The inputs are picked, the key is computed, and the message gains the reference that the resolver gives.
 * </ol>
 *
 * <p>A split gives each branch a message of its own, and {@link Gather} joins them in the branches' order. The references
 * in a message, and with them every key, therefore do not depend on which unit ended first. {@code publish:} only notes
 * what it was given, and only if all of it is ready; the files are written after the walk.
 *
 * <p>Branches arrive on Camel's threads at the same time. Messages are immutable, and the collections here are
 * synchronised. No method waits for a unit.
 */
public final class Walk {
    /** A {@code publish:} endpoint that was reached with every unit before it done. */
    public record Publication(String publisher, Scope scope, List<Ref> refs) {}

    private final Catalog catalog;
    private final Resolver resolver;
    private final Predicate<String> wanted;
    private final Set<String> problems = Collections.synchronizedSet(new LinkedHashSet<>());
    private final List<Publication> publications = Collections.synchronizedList(new ArrayList<>());
    private final Map<String, Set<String>> stagesBefore = Collections.synchronizedMap(new LinkedHashMap<>());

    private final Set<String> publishers = ConcurrentHashMap.newKeySet();
    private final Calls calls = new Calls();

    /** The walk that this one is compared with, if it is only that. It gives up at the first call that the model lacks. */
    private final @Nullable Walk model;

    private volatile boolean leftTheModel;
    private volatile List<Ref> made = List.of();

    /** A stage was left out. Gathering reopens its branch's message, so the message cannot tell. */
    private volatile boolean cutShort;

    Walk(Catalog catalog, Resolver resolver, Predicate<String> wanted, @Nullable Walk model) {
        this.model = model;
        this.catalog = catalog;
        this.resolver = resolver;
        this.wanted = wanted;
    }

    public List<Publication> publications() {
        return List.copyOf(publications);
    }

    /** The publishers that were reached, whether or not their inputs were ready. */
    public Set<String> publishers() {
        return Set.copyOf(publishers);
    }

    /** All that the message had gathered at the route's end. */
    public List<Ref> made() {
        return made;
    }

    void end(Message message) {
        made = message.made().all();
    }

    /** The stages that were reached, each after those that come before it. */
    public List<String> stages() {
        return stagesBefore.keySet().stream()
                .sorted(Comparator.comparingInt((String stage) ->
                                withAllBefore(stage, new HashSet<>()).size())
                        .thenComparing(Comparator.naturalOrder()))
                .toList();
    }

    private Set<String> withAllBefore(String stage, Set<String> found) {
        if (found.add(stage)) {
            upTo(stage).forEach(earlier -> withAllBefore(earlier, found));
        }
        return found;
    }

    /** The stage and all that have units before it in the route. */
    public Set<String> upTo(String stage) {
        Set<String> stages = new HashSet<>(stagesBefore.getOrDefault(stage, Set.of()));
        stages.add(stage);
        return stages;
    }

    boolean hasRepeated() {
        return model != null && !leftTheModel && calls.count() == model.calls.count();
    }

    List<String> problems() {
        return List.copyOf(problems);
    }

    <S extends Record> CompletableFuture<Message> call(Stage<S, ?> stage, Message message, Origin place) {
        if (message.closed() || leftTheModel) {
            return CompletableFuture.completedFuture(message);
        }
        Made earlier = message.made();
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
            if (!problems.isEmpty() && earlier.anyMissing()) {
                return missing(stage, message);
            }
            List<Ref> inputs =
                    pick(stage.name(), place, stage.needs(settings, message.scope()), message.scope(), earlier);
            Unit<S> unit = Unit.of(stage, catalog.code().get(stage.name()), settings, message.scope(), inputs);
            if (model != null && !model.calls.has(message, unit)) {
                leftTheModel = true;
                return missing(stage, message);
            }
            return unit.has(Ref.State.MISSING)
                    ? missing(stage, message)
                    : resolver.resolve(unit)
                            .thenApply(ref -> message.plus(List.of(calls.add(message, unit, place, ref))));
        } catch (BadInputException e) {
            problems.addAll(e.problems());
            return missing(stage, message);
        }
    }

    List<Message> split(Fanout fanout, Message message) {
        try {
            List<Part> parts = message.closed() || leftTheModel
                    ? List.of()
                    : fanout.parts().apply(message.scope());
            return IntStream.range(0, parts.size())
                    .mapToObj(index -> message.enter(parts.get(index), fanout.name() + " " + index))
                    .toList();
        } catch (BadInputException e) {
            problems.addAll(e.problems());
            return List.of();
        }
    }

    Message publish(String publisher, Message message, Origin place) {
        List<Ref> refs = message.made().all();
        if (!message.closed() && problems.isEmpty()) {
            calls.requireOnce(calls.unread(refs), "publish:" + publisher + " at " + place.place());
            publishers.add(publisher);
        }
        if (!cutShort && !message.closed() && refs.stream().allMatch(ref -> ref.state() == Ref.State.READY)) {
            publications.add(new Publication(publisher, message.scope(), refs));
        }
        return message;
    }

    private static CompletableFuture<Message> missing(Stage<?, ?> stage, Message message) {
        return CompletableFuture.completedFuture(message.plus(List.of(Ref.unloaded(stage, Ref.State.MISSING, ""))));
    }

    private void noteOrder(Stage<?, ?> stage, Made earlier) {
        synchronized (stagesBefore) {
            Set<String> before = stagesBefore.computeIfAbsent(stage.name(), name -> new HashSet<>());
            List<String> stages = earlier.stages();
            // A stage that the route calls again later keeps its first place.
            before.addAll(stages.contains(stage.name()) ? List.of() : stages);
        }
    }

    private List<Ref> pick(String stage, Origin place, List<Need> needs, Scope scope, Made earlier) {
        List<Ref> picked = new ArrayList<>();
        Set<Ref> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Need need : needs) {
            List<Ref> found = earlier.meeting(
                    need,
                    ref -> need.label() == null
                            || calls.shares(
                                    ref,
                                    need.label(),
                                    need.value() != null
                                            ? need.value()
                                            : scope.labels().get(need.label())));
            if (found.isEmpty() && need.required()) {
                // After another problem the lack is most likely its consequence, and would only confuse.
                throw new BadInputException(problems.isEmpty() ? List.of(place.problem(lack(stage, need))) : List.of());
            }
            if (!need.onlyLast()) {
                calls.requireOnce(found, "stage:" + stage);
            }
            found.stream().filter(seen::add).forEach(picked::add);
        }
        return picked;
    }

    private String lack(String stage, Need need) {
        List<String> makers = catalog.stages().stream()
                .filter(maker -> need.isMetBy(maker.output(), maker.name()))
                .map(maker -> "stage:" + maker.name())
                .toList();
        return "stage:" + stage + " needs the artifact "
                + need.type().getSimpleName()
                + ", which nothing before it gives. "
                + (makers.isEmpty()
                        ? "Compare with a shipped route."
                        : "Put " + String.join(" or ", makers) + " first.");
    }
}
