package org.icaflow.api;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.icaflow.base.BadInputException;
import org.icaflow.engine.settings.Binder;
import org.icaflow.engine.settings.Node;
import org.icaflow.engine.settings.Origin;
import org.icaflow.engine.settings.Yaml;
import org.icaflow.science.numeric.Matrix;

/** Turns a caller's plain values into ours, and our refusals into Java's. */
final class Arguments {
    private Arguments() {}

    static <T> T checked(Supplier<T> call) {
        try {
            return call.get();
        } catch (BadInputException refusal) {
            throw new IllegalArgumentException(refusal.getMessage(), refusal);
        }
    }

    static <T> T settings(Class<T> type, String yaml) {
        List<String> problems = new ArrayList<>();
        Node node = Yaml.parse(yaml, line -> new Origin("settings:" + line, Path.of("")), problems);
        BadInputException.throwIfAny(problems);
        return Binder.bind(type, node);
    }

    static Matrix matrix(double[][] values, String name) {
        BadInputException.require(values.length > 0 && values[0].length > 0, name + " is empty");
        BadInputException.require(
                Arrays.stream(values).allMatch(row -> row.length == values[0].length),
                "the arrays in " + name + " must have one length");
        return Matrix.of(values);
    }

    static Matrix finiteMatrix(double[][] values, String name) {
        BadInputException.require(
                Arrays.stream(values).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite),
                name + " must hold finite numbers only");
        return matrix(values, name);
    }
}
