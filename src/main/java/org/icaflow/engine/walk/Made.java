package org.icaflow.engine.walk;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.icaflow.engine.Need;
import org.icaflow.engine.Ref;
import org.jspecify.annotations.Nullable;

/**
 * References to all that was made on the way to a place in the route. It shares them with the places before, so a split
 * copies nothing, and finds those of one kind without going through the thousands of others.
 */
final class Made {
    static final Made NOTHING = new Made(null, Map.of(), false);

    /** @param stage empty for what is given */
    private record Kind(String stage, Class<?> type) {}

    private static final class Link {
        private final Ref ref;
        private final int position;
        private final @Nullable Link earlier;
        private final @Nullable Link earlierOfItsKind;

        Link(Ref ref, @Nullable Link earlier, @Nullable Link earlierOfItsKind) {
            this.ref = ref;
            this.position = earlier == null ? 0 : earlier.position + 1;
            this.earlier = earlier;
            this.earlierOfItsKind = earlierOfItsKind;
        }
    }

    private final @Nullable Link last;
    private final Map<Kind, Link> lastOfKind;
    private final boolean anyMissing;

    private Made(@Nullable Link last, Map<Kind, Link> lastOfKind, boolean anyMissing) {
        this.last = last;
        this.lastOfKind = lastOfKind;
        this.anyMissing = anyMissing;
    }

    Made plus(List<Ref> refs) {
        if (refs.isEmpty()) {
            return this;
        }
        Map<Kind, Link> kinds = new HashMap<>(lastOfKind);
        Link link = last;
        boolean missing = anyMissing;
        for (Ref ref : refs) {
            Kind kind =
                    new Kind(ref.given() == null ? ref.name() : "", ref.input().type());
            link = new Link(ref, link, kinds.get(kind));
            kinds.put(kind, link);
            missing |= ref.state() == Ref.State.MISSING;
        }
        return new Made(link, kinds, missing);
    }

    boolean anyMissing() {
        return anyMissing;
    }

    List<String> stages() {
        return lastOfKind.keySet().stream()
                .map(Kind::stage)
                .filter(stage -> !stage.isEmpty())
                .toList();
    }

    /** Oldest first, as are the others. */
    List<Ref> all() {
        return since(NOTHING);
    }

    List<Ref> since(Made ancestor) {
        Deque<Ref> refs = new ArrayDeque<>();
        for (Link link = last; link != null && link != ancestor.last; link = link.earlier) {
            refs.addFirst(link.ref);
        }
        return List.copyOf(refs);
    }

    /** Of those that meet the need and count, all or the last, as it asks. */
    List<Ref> meeting(Need need, Predicate<Ref> counts) {
        List<Link> found = new ArrayList<>();
        lastOfKind.forEach((kind, latest) -> {
            for (Link link = need.isMetBy(kind.type, kind.stage) ? latest : null;
                    link != null;
                    link = link.earlierOfItsKind) {
                if (counts.test(link.ref)) {
                    found.add(link);
                    if (need.onlyLast()) {
                        break;
                    }
                }
            }
        });
        found.sort(Comparator.comparingInt(link -> link.position));
        return found.stream()
                .skip(need.onlyLast() ? Math.max(0, found.size() - 1) : 0)
                .map(link -> link.ref)
                .toList();
    }
}
