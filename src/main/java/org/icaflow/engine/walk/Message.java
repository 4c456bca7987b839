package org.icaflow.engine.walk;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.icaflow.engine.Part;
import org.icaflow.engine.Ref;
import org.icaflow.engine.Scope;
import org.jspecify.annotations.Nullable;

/**
 * The body of a Camel exchange: a place in the route, and references to all that was made on the way there.
 *
 * @param branch which part of each split it is in
 * @param made shared with the messages that this one came from, so a split copies nothing
 * @param closed the branch was not taken, so stages let the message pass
 */
record Message(
        Walk walk, Scope scope, String branch, @Nullable Link made, boolean closed) {
    static final class Link {
        private final Ref ref;
        private final @Nullable Link earlier;

        private Link(Ref ref, @Nullable Link earlier) {
            this.ref = ref;
            this.earlier = earlier;
        }
    }

    Message plus(List<Ref> refs) {
        Link last = made;
        for (Ref ref : refs) {
            last = new Link(ref, last);
        }
        return new Message(walk, scope, branch, last, closed);
    }

    Message enter(Part part, String partName) {
        return new Message(walk, scope.enter(part), branch + "/" + partName, made, closed)
                .plus(part.givens().stream().map(Ref::of).toList());
    }

    Message close() {
        return new Message(walk, scope, branch, made, true);
    }

    /** Oldest first. */
    List<Ref> refs() {
        return refsAfter(null);
    }

    List<Ref> refsSince(Message ancestor) {
        return refsAfter(ancestor.made);
    }

    private List<Ref> refsAfter(@Nullable Link start) {
        Deque<Ref> refs = new ArrayDeque<>();
        for (Link link = made; link != null && link != start; link = link.earlier) {
            refs.addFirst(link.ref);
        }
        return List.copyOf(refs);
    }

    /** Camel prints bodies when it logs, and a message can refer to a million units. */
    @Override
    public String toString() {
        return Scope.describe("message", scope.labels());
    }
}
