package org.icaflow.data.formats.variables;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.icaflow.data.formats.Headings;
import org.icaflow.data.formats.Limits;

/** A value, with the dotted path that leads to it. */
public record Variable(String path, Value value) {
    /** A struct itself, and all that lies within it but for the insides of the values that are to stay whole. */
    public static List<Variable> within(Value struct, Predicate<Value> whole) {
        List<Variable> variables = new ArrayList<>();
        collect("", struct, whole, variables);
        return variables;
    }

    private static void collect(String path, Value value, Predicate<Value> whole, List<Variable> variables) {
        variables.add(new Variable(path, value));
        if (value instanceof Value.Struct struct && !whole.test(value)) {
            struct.fields().forEach((name, each) -> {
                Value field = each.size() == 1 ? each.get(0).unwrapped() : new Value.Cells(each);
                collect(path.isEmpty() ? name : path + "." + name, field, whole, variables);
            });
        }
    }

    /** Its own name, without regard to case and punctuation. */
    String key() {
        return Headings.key(path.substring(path.lastIndexOf('.') + 1));
    }

    /** Whether a user means it by that name, or that path. */
    boolean isCalled(String name) {
        return path.equalsIgnoreCase(name) || key().equals(Headings.key(name));
    }

    /** How many structs lie between the two: those on the way out count far more than those on the way in. */
    int distanceFrom(Variable other) {
        String[] own = path.split("\\.", -1);
        String[] others = other.path.split("\\.", -1);
        int shared = 0;
        while (shared < Math.min(own.length, others.length) - 1 && own[shared].equals(others[shared])) {
            shared++;
        }
        return (others.length - 1 - shared) * Limits.NESTING + own.length - 1 - shared;
    }

    long size() {
        return value instanceof Value.Array array ? array.size() : 0;
    }
}
