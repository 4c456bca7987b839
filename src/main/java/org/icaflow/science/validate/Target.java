package org.icaflow.science.validate;

import java.util.Arrays;
import java.util.List;
import org.icaflow.base.Headline;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.statistics.Design;
import org.icaflow.science.statistics.Timeline;

/** What is predicted of each row, a class or a number, and how predictions of it are judged. */
public sealed interface Target {
    /** How many scores a model gives each row: one for each class, or the prediction and the training rows' mean. */
    int outputs();

    /** Picks rows, or permutes them. */
    Target at(int[] rows);

    /** Whether two rows have the same class or number. */
    boolean isSame(int row, int other);

    /** The class that most of these rows have, by which folds are balanced. */
    int commonest(int[] rows);

    Design design(Timeline timeline);

    /**
     * The balanced error, or one less the correlation: the lower, the better.
     *
     * @param scores outputs by these rows
     */
    double error(int[] rows, double[][] scores, Pooling pooling);

    /** @param scores these rows by outputs */
    Decisions decide(int[] rows, Matrix scores);

    /** The errors with each group left out in turn, in the order in which the rows have them. */
    default double[] errorsWithoutEach(int[] groupOf, int[] rows, double[][] scores, Pooling pooling) {
        return Arrays.stream(Indices.pick(groupOf, rows))
                .distinct()
                .mapToObj(group -> Indices.where(rows.length, i -> groupOf[rows[i]] != group))
                .mapToDouble(kept -> error(
                        Indices.pick(rows, kept),
                        Arrays.stream(scores)
                                .map(own -> Indices.pick(own, kept))
                                .toArray(double[][]::new),
                        pooling))
                .toArray();
    }

    /** The error of guessing. */
    double chance();

    /** The scores of a combination, from the weighted sum of its parts' scores. */
    double[] combined(double[] sum, double weight);

    /**
     * How the rows' predictions become one figure. All three are by row.
     *
     * @param ownerOf whose score a row counts for; the figure is the mean over the owners
     * @param unitOf what has one value of the target, such as a person or a trial
     */
    record Pooling(int[] ownerOf, int[] foldOf, int[] unitOf) {
        public static Pooling of(Protocol protocol, RowOrigins layout, Folds folds, Design design) {
            return new Pooling(protocol.owners(layout), folds.foldOf(), design.unitOf());
        }
    }

    record Classes(int outputs, int[] classOf) implements Target {
        @Override
        public Classes at(int[] rows) {
            return new Classes(outputs, Indices.pick(classOf, rows));
        }

        @Override
        public boolean isSame(int row, int other) {
            return classOf[row] == classOf[other];
        }

        @Override
        public int commonest(int[] rows) {
            double[] counts = new double[outputs];
            Arrays.stream(rows).forEach(row -> counts[classOf[row]]++);
            return Vectors.indexOfLargest(counts);
        }

        @Override
        public Design design(Timeline timeline) {
            return Design.ofClasses(timeline, classOf);
        }

        @Override
        public double error(int[] rows, double[][] scores, Pooling pooling) {
            Confusion[] ofOwner = new Confusion[Indices.groupCount(pooling.ownerOf())];
            Arrays.setAll(ofOwner, owner -> Confusion.empty(outputs));
            for (int i = 0; i < rows.length; i++) {
                int predicted = 0;
                for (int label = 1; label < outputs; label++) {
                    predicted = scores[label][i] > scores[predicted][i] ? label : predicted;
                }
                ofOwner[pooling.ownerOf()[rows[i]]].counts()[classOf[rows[i]]][predicted]++;
            }
            return Confusion.meanBalancedError(List.of(ofOwner));
        }

        @Override
        public Decisions decide(int[] rows, Matrix scores) {
            return Decisions.byHighest(rows, scores);
        }

        @Override
        public double chance() {
            return 1 - 1.0 / Arrays.stream(classOf).distinct().count();
        }

        @Override
        public double[] combined(double[] sum, double weight) {
            return sum;
        }
    }

    record Numbers(double[] values) implements Target {
        @Override
        public int outputs() {
            return 2;
        }

        @Override
        public Numbers at(int[] rows) {
            return new Numbers(Indices.pick(values, rows));
        }

        @Override
        public boolean isSame(int row, int other) {
            return values[row] == values[other];
        }

        @Override
        public int commonest(int[] rows) {
            return 0;
        }

        @Override
        public Design design(Timeline timeline) {
            return Design.ofNumbers(timeline, values);
        }

        @Override
        public double error(int[] rows, double[][] scores, Pooling pooling) {
            double[] deviations = Vectors.minus(scores[0], scores[1]);
            return 1
                    - Arrays.stream(Indices.members(Indices.pick(pooling.ownerOf(), rows)))
                            .filter(places -> places.length > 0)
                            .mapToDouble(places ->
                                    correlation(Indices.pick(rows, places), Indices.pick(deviations, places), pooling))
                            .average()
                            .orElse(Double.NaN);
        }

        @Override
        public Decisions decide(int[] rows, Matrix scores) {
            return new Decisions(rows, new int[rows.length], scores);
        }

        /** Over the units, each with the mean of its rows' predictions. */
        public Headline.Regression figures(int[] rows, double[][] scores, Pooling pooling) {
            int[][] units = Indices.members(Indices.renumbered(Indices.pick(pooling.unitOf(), rows)));
            double[] truth = Arrays.stream(units)
                    .mapToDouble(own -> values[rows[own[0]]])
                    .toArray();
            double[] errors = Vectors.minus(means(scores[0], units), truth);
            double[] ofTheMean = Vectors.minus(means(scores[1], units), truth);
            return new Headline.Regression(
                    1 - Vectors.dot(errors, errors) / (truth.length * Descriptive.variance(truth)),
                    Arrays.stream(errors).map(Math::abs).average().orElse(Double.NaN),
                    Arrays.stream(ofTheMean).map(Math::abs).average().orElse(Double.NaN));
        }

        private static double[] means(double[] byRow, int[][] units) {
            return Arrays.stream(units)
                    .mapToDouble(own -> Descriptive.mean(Indices.pick(byRow, own)))
                    .toArray();
        }

        /**
         * Over the units and within the folds, since pooled predictions fall as their fold's own mean rises. Where
         * each fold tests one unit, taking away the training mean is all that can be done about that.
         */
        private double correlation(int[] rows, double[] deviations, Pooling pooling) {
            int[][] units = Indices.members(Indices.renumbered(Indices.pick(pooling.unitOf(), rows)));
            int[] firsts = Arrays.stream(units).mapToInt(own -> rows[own[0]]).toArray();
            double[] truth = Indices.pick(values, firsts);
            double[] predicted = means(deviations, units);
            int[][] folds = Indices.members(Indices.renumbered(Indices.pick(pooling.foldOf(), firsts)));
            if (folds.length < units.length) {
                for (int[] fold : folds) {
                    centre(truth, fold);
                    centre(predicted, fold);
                }
            }
            return Descriptive.correlation(truth, predicted);
        }

        private static void centre(double[] values, int[] places) {
            double mean = Descriptive.mean(Indices.pick(values, places));
            Arrays.stream(places).forEach(place -> values[place] -= mean);
        }

        @Override
        public double chance() {
            return 1;
        }

        @Override
        public double[] combined(double[] sum, double weight) {
            return Vectors.scaled(sum, 1 / weight);
        }
    }
}
