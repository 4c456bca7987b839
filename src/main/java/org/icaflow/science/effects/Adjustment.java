package org.icaflow.science.effects;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Vectors;

/**
 * What some terms, such as time, add to the rows of one recording. They are fitted within the classes, so a true
 * difference between those stays.
 */
final class Adjustment {
    /** A term of which the classes leave less than this share of the variance cannot be told from them. */
    private static final double LEAST_LEFT = 0.1;

    private final double[][] terms;
    private final double[][] weights;
    private final boolean whole;

    /** @param given terms by rows */
    Adjustment(double[][] given, int[] classOf) {
        double[][] centred = Observations.centred(given, new int[classOf.length]);
        double[][] within = Observations.centred(given, classOf);
        IntPredicate apart = term ->
                Vectors.dot(within[term], within[term]) >= LEAST_LEFT * Vectors.dot(centred[term], centred[term]);
        int[] used = Indices.where(given.length, term -> apart.test(term) && Statistic.largest(within[term]) > 0);
        whole = IntStream.range(0, given.length).allMatch(apart);
        terms = Arrays.stream(used).mapToObj(term -> centred[term]).toArray(double[][]::new);
        weights = new Regression(
                        Arrays.stream(used).mapToObj(term -> within[term]).toArray(double[][]::new),
                        IntStream.range(0, classOf.length).toArray())
                .weights();
    }

    /** A parabola in places from 0 to 1. */
    static double[][] trend(double[] places) {
        return new double[][] {
            places,
            Arrays.stream(places).map(place -> (place - 0.5) * (place - 0.5)).toArray()
        };
    }

    /** Terms by rows, each with a mean of 0. */
    double[][] terms() {
        return terms;
    }

    /** Terms by rows: what each row's value adds to each slope. */
    double[][] weights() {
        return weights;
    }

    /** Whether every term could be told from the classes. */
    boolean isWhole() {
        return whole;
    }
}
