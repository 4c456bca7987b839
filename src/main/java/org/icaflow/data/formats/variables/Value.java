package org.icaflow.data.formats.variables;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.icaflow.base.Numerals;
import org.icaflow.data.formats.Limits;
import org.icaflow.data.formats.binary.Cube;
import org.icaflow.data.formats.binary.SampleType;
import org.icaflow.data.formats.recording.Samples;
import org.jspecify.annotations.Nullable;

/** A value in a MATLAB or NumPy file, in MATLAB's terms. */
public sealed interface Value {
    /** An empty array, or something that no recording needs, such as a sparse matrix or an object. */
    enum Nothing implements Value {
        NOTHING
    }

    record Text(String text) implements Value {}

    /** A cell array, or the rows of a character matrix. */
    record Cells(List<Value> cells) implements Value {}

    /** A struct array: each field has a value for each of its elements. */
    record Struct(Map<String, List<Value>> fields) implements Value {}

    /** A number that stands alone. */
    record Scalar(double value) implements Value {}

    /**
     * Real numbers, of at least two dimensions. They stay in the file.
     *
     * @param cube null where they do not lie one after another
     */
    record Array(
            long[] shape,
            SampleType type,
            Storage storage,
            @Nullable Cube cube) implements Value {
        public static Array of(Cube cube) {
            return new Array(cube.shape(), cube.type(), cube::samples, cube);
        }

        public long size() {
            return Arrays.stream(shape).reduce(1, (a, b) -> a * b);
        }

        public boolean isFlat() {
            return size() == shape[0] * shape[1];
        }

        public boolean isVector() {
            return isFlat() && Math.min(shape[0], shape[1]) == 1;
        }

        /** The first numbers of one row, or else one column, of a matrix with few of those. */
        public double[] line(boolean row, int index, int count) throws IOException {
            double[][] values = new double[1][count];
            storage.samples(row).read(new int[] {index}, 0, values);
            return values[0];
        }
    }

    interface Storage {
        /** The array as signals whose channel is the first index, or else the second of two. */
        Samples samples(boolean channelsFirst);
    }

    /** How many numbers it holds, if it is one or a vector of them; else 0. */
    default long length() {
        return this instanceof Array array && array.isVector() ? array.size() : this instanceof Scalar ? 1 : 0;
    }

    /** The first numbers of a vector, at most so many. */
    default double[] numbers(int most) throws IOException {
        if (this instanceof Array array && array.isVector()) {
            return array.line(array.shape()[0] == 1, 0, (int) Math.min(most, array.size()));
        }
        return this instanceof Scalar scalar ? new double[] {scalar.value()} : new double[0];
    }

    /** The cells of a cell array; any other value stands for a cell array of itself. */
    default List<Value> items() {
        return this instanceof Cells list ? list.cells() : this instanceof Nothing ? List.of() : List.of(this);
    }

    /** The texts of its items; none unless all of them are texts. */
    default List<String> texts() {
        return items().stream().allMatch(item -> item.unwrapped() instanceof Text)
                ? items().stream().map(item -> item.unwrapped().words()).toList()
                : List.of();
    }

    /** The field of each element of a struct array; none if this is no struct or lacks the field. */
    default List<Value> each(String field) {
        return this instanceof Struct struct ? struct.fields().getOrDefault(field, List.of()) : List.of();
    }

    /** The field of one element of a struct array. */
    default Value field(String field, int element) {
        List<Value> values = each(field);
        return element < values.size() ? values.get(element).unwrapped() : Nothing.NOTHING;
    }

    default Value field(String field) {
        return field(field, 0);
    }

    /** What a cell array of one cell holds. */
    default Value unwrapped() {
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
        return Double.isNaN(number()) ? "" : Numerals.plain(number());
    }

    /** As {@link #ofCharacters(String, long)}, from a number for each character. */
    static Value ofCharacters(ByteBuffer codes, SampleType type, long rows) {
        StringBuilder text = new StringBuilder();
        for (int at = 0; at + type.bytes <= codes.limit(); at += type.bytes) {
            text.append((char) type.get(codes, at));
        }
        return ofCharacters(text.toString(), rows);
    }

    /** The rows of a character matrix whose characters come in MATLAB's order. */
    static Value ofCharacters(String characters, long rows) {
        if (rows <= 1 || rows > Limits.CHANNELS || characters.length() % rows != 0) {
            return new Text(characters);
        }
        List<Value> texts = new ArrayList<>();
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
