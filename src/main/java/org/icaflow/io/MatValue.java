package org.icaflow.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A value in a MATLAB file, whichever version holds it. */
sealed interface MatValue {
    /** An empty array, or something that no recording needs, such as a sparse matrix or an object. */
    enum Nothing implements MatValue {
        NOTHING
    }

    record Text(String text) implements MatValue {}

    /** A cell array, or the rows of a character matrix. */
    record Cells(List<MatValue> cells) implements MatValue {}

    /** A struct array: each field has a value for each of its elements. */
    record Struct(Map<String, List<MatValue>> fields) implements MatValue {}

    /** A number that stands alone. */
    record Scalar(double value) implements MatValue {}

    /** Real numbers in MATLAB's order, the first index running fastest. They stay in the file. */
    record Array(long[] shape, Storage storage) implements MatValue {
        long size() {
            return Arrays.stream(shape).reduce(1, (a, b) -> a * b);
        }
    }

    interface Storage {
        /** The array as signals whose channel is the first index, or else the second of two. */
        Samples samples(boolean channelsFirst);
    }

    /** Fields that are large in EEGLAB files and say nothing about the signals. */
    Set<String> UNREAD_FIELDS = Set.of(
            "urevent",
            "urchanlocs",
            "epoch",
            "history",
            "icaact",
            "icaweights",
            "icasphere",
            "icawinv",
            "dipfit",
            "reject",
            "stats",
            "etc",
            "chaninfo",
            "specdata",
            "specicaact");

    /** The field of each element of a struct array; none if this is no struct or lacks the field. */
    default List<MatValue> each(String field) {
        return this instanceof Struct struct ? struct.fields().getOrDefault(field, List.of()) : List.of();
    }

    /** The field of one element of a struct array. */
    default MatValue field(String field, int element) {
        List<MatValue> values = each(field);
        return element < values.size() ? values.get(element).unwrapped() : Nothing.NOTHING;
    }

    default MatValue field(String field) {
        return field(field, 0);
    }

    /** What a cell array of one cell holds. */
    default MatValue unwrapped() {
        return this instanceof Cells list && list.cells().size() == 1
                ? list.cells().get(0).unwrapped()
                : this;
    }

    /** NaN if this is no single number. */
    default double number() {
        return this instanceof Scalar scalar ? scalar.value() : Double.NaN;
    }

    /** Text or a number in words; else empty. */
    default String words() {
        if (this instanceof Text text) {
            return text.text().trim();
        }
        return Double.isNaN(number()) ? "" : Numbers.plain(number());
    }

    /** The rows of a character matrix whose characters come in MATLAB's order. */
    static MatValue ofCharacters(String characters, long rows) {
        if (rows <= 1 || rows > Limits.CHANNELS || characters.length() % rows != 0) {
            return new Text(characters);
        }
        List<MatValue> texts = new ArrayList<>();
        for (int row = 0; row < rows; row++) {
            StringBuilder text = new StringBuilder();
            for (int i = row; i < characters.length(); i += (int) rows) {
                text.append(characters.charAt(i));
            }
            texts.add(new Text(text.toString()));
        }
        return new Cells(texts);
    }
}
