package org.icaflow.engine.walk;

import java.util.List;
import org.icaflow.engine.Part;
import org.icaflow.engine.Ref;
import org.icaflow.engine.Scope;

/**
 * The body of a Camel exchange: a place in the route, and references to all that was made on the way there.
 *
 * @param branch which part of each split it is in
 * @param closed the branch was not taken, so stages let the message pass
 */
record Message(Walk walk, Scope scope, String branch, Made made, boolean closed) {
    Message plus(List<Ref> refs) {
        return new Message(walk, scope, branch, made.plus(refs), closed);
    }

    Message enter(Part part, String partName) {
        return new Message(walk, scope.enter(part), branch + "/" + partName, made, closed)
                .plus(part.givens().stream().map(Ref::of).toList());
    }

    Message close() {
        return new Message(walk, scope, branch, made, true);
    }

    /** Camel prints bodies when it logs, and a message can refer to a million units. */
    @Override
    public String toString() {
        return Scope.describe("message", scope.labels());
    }
}
