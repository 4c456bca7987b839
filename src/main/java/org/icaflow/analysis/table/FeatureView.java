package org.icaflow.analysis.table;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.icaflow.base.Bulky;
import org.icaflow.science.features.Column;
import org.icaflow.science.numeric.Columns;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Parallel;
import org.icaflow.science.numeric.RowProducts;
import org.icaflow.science.validate.RowOrigins;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one model at some point of the route. Columns are worked out when they are read.
 *
 * @param studyRows the number that each row has in the study, in rising order
 * @param calibrating how many rows, from the first on, a step may calibrate a person on; all but in {@code predict}
 */
public record FeatureView(List<Column> meanings, Columns columns, RowOrigins layout, int[] studyRows, int calibrating)
        implements Bulky {
    /** A person or a recording, with the rows that it is calibrated on and their weights, which have a mean of 1. */
    public record Group(int[] rows, int[] calibrating, double[] weights) {}

    public FeatureView(List<Column> meanings, Columns columns, RowOrigins layout) {
        this(meanings, columns, layout, IntStream.range(0, layout.rows()).toArray(), layout.rows());
    }

    @Override
    public long bytes() {
        if (columns instanceof Lazy) {
            return 0;
        }
        return columns instanceof Bulky held ? held.bytes() : (long) Double.BYTES * columns.count() * columns.rows();
    }

    /** Whether its rows are matrices that a step has yet to turn into features. */
    public boolean holdsMatrices() {
        return !meanings.isEmpty() && meanings.get(0).kind() == Column.Kind.MATRIX_ENTRY;
    }

    /** Whether all columns measure one quantity, so that their sizes can be compared as they are. */
    public boolean hasOneScale() {
        Column first = meanings.get(0);
        return meanings.stream()
                .allMatch(column -> column.kind() == Column.Kind.TANGENT
                        || (!column.unit().isEmpty()
                                && column.unit().equals(first.unit())
                                && column.logged() == first.logged()));
    }

    public List<String> names() {
        return Column.names(meanings);
    }

    /** Each recording weighs the same, or its length would give its class away. */
    public List<Group> groups(boolean ofRecordings) {
        return Arrays.stream(Indices.members(
                        ofRecordings && calibrating == layout.rows() ? layout.recordings() : layout.subjects()))
                .filter(rows -> rows.length > 0)
                .map(rows -> {
                    int[] known =
                            Arrays.stream(rows).filter(row -> row < calibrating).toArray();
                    return new Group(rows, known, Indices.equalisingWeights(Indices.pick(layout.recordings(), known)));
                })
                .toList();
    }

    /** @param column gives a column's value in every row */
    public FeatureView with(List<Column> newMeanings, IntFunction<double[]> column) {
        int count = newMeanings.size();
        return with(
                newMeanings,
                count == meanings.size()
                        ? columns.readingOrder()
                        : IntStream.range(0, count).toArray(),
                column);
    }

    public FeatureView with(List<Column> newMeanings, int[] readingOrder, IntFunction<double[]> column) {
        return withColumns(newMeanings, lazy(layout.rows(), readingOrder, column));
    }

    public FeatureView withColumns(List<Column> newMeanings, Columns values) {
        return new FeatureView(newMeanings, values, layout, studyRows, calibrating);
    }

    /** The same table, for which there is a quicker way to the products of its rows. */
    public FeatureView withProducts(Supplier<RowProducts> products) {
        return withColumns(
                meanings,
                new Lazy(
                        layout.rows(),
                        columns.readingOrder(),
                        index -> columns().column(index),
                        products));
    }

    /** With every column worked out once. */
    public FeatureView held() {
        return withColumns(
                meanings,
                Columns.of(
                        Matrix.of(Parallel.map(columns.count(), columns::column).toArray(double[][]::new))));
    }

    public FeatureView keeping(int[] indices) {
        return with(Arrays.stream(indices).mapToObj(meanings::get).toList(), index -> columns.column(indices[index]));
    }

    /** @param rows in rising order */
    public Columns at(int[] rows) {
        return rows.length == layout.rows()
                ? columns
                : lazy(rows.length, columns.readingOrder(), index -> Indices.pick(columns.column(index), rows));
    }

    /** @param rows in rising order */
    public FeatureView only(int[] rows) {
        return new FeatureView(meanings, at(rows), layout.at(rows), Indices.pick(studyRows, rows), rows.length);
    }

    /** Where those of the study's rows that this table has lie in it. */
    public int[] placesOf(int[] rowsOfStudy) {
        return Arrays.stream(rowsOfStudy)
                .map(row -> Arrays.binarySearch(studyRows, row))
                .filter(place -> place >= 0)
                .toArray();
    }

    /** With other rows after these, as further recordings of one subject. Only these rows calibrate. */
    public FeatureView followedBy(FeatureView added, int subject) {
        RowOrigins joined = layout.followedBy(added.layout, subject);
        Columns values = lazy(
                joined.rows(),
                columns.readingOrder(),
                index -> MathArrays.concatenate(columns.column(index), added.columns.column(index)));
        return new FeatureView(
                meanings, values, joined, IntStream.range(0, joined.rows()).toArray(), layout.rows());
    }

    private static Columns lazy(int rows, int[] readingOrder, IntFunction<double[]> column) {
        return new Lazy(rows, readingOrder, column, null);
    }

    private record Lazy(
            int rows,
            int[] readingOrder,
            IntFunction<double[]> values,
            @Nullable Supplier<RowProducts> shortcut) implements Columns {
        @Override
        public int count() {
            return readingOrder.length;
        }

        @Override
        public double[] column(int index) {
            return values.apply(index);
        }

        @Override
        public RowProducts products() {
            return shortcut == null ? RowProducts.of(this) : shortcut.get();
        }
    }
}
