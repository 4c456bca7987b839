package org.icaflow.analysis.order;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.icaflow.analysis.ica.results.Presentation;
import org.icaflow.base.Numerals;
import org.icaflow.base.Words;
import org.icaflow.report.Block;
import org.icaflow.report.Figure;
import org.icaflow.report.figure.Chart;
import org.icaflow.report.figure.Scale;
import org.icaflow.report.figure.ScalpMap;
import org.icaflow.science.ica.OrderMethod;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.order.OrderEstimate.Curve;
import org.icaflow.science.order.OrderEstimate.StableComponent;

/** Draws the evidence behind the estimates of one group of recordings. */
final class OrderFigures {
    private OrderFigures() {}

    /** Scalp maps for the first clustering only, since others mostly find the same components. */
    static List<Block> of(List<Estimated> estimates, List<String> channels) {
        List<Block> blocks = new ArrayList<>();
        List<Figure> figures = new ArrayList<>();
        for (Estimated one : estimates) {
            figures.add(one.found().method() == OrderMethod.CLUSTERING ? sizes(one) : curves(one));
            double[] bic = one.found().bic();
            if (bic != null) {
                figures.add(bic(one, bic));
            }
        }
        blocks.add(new Block.Gallery(figures));
        estimates.stream()
                .filter(one ->
                        !one.found().stable().isEmpty() && !one.estimate().takesTrials())
                .findFirst()
                .ifPresent(one -> blocks.add(maps(one, new ScalpMap(channels))));
        return blocks;
    }

    private static Figure figure(Estimated one, String caption, Chart chart) {
        String title = one.data() + ", " + one.name();
        return new Figure(title, title, caption, chart.draw());
    }

    private static Figure sizes(Estimated one) {
        int[] all = one.found().clusterSizes();
        int shown = Math.min(all.length, 2 * one.found().rank());
        double[] sizes = Arrays.stream(all, 0, shown).asDoubleStream().toArray();
        Chart chart = new Chart("Cluster, by size", Scale.WHOLE, "Members", Scale.WHOLE)
                .bars("", Presentation.counting(1, shown), sizes)
                .level("stable", one.estimate().share() * one.estimate().runs());
        String caption = "The " + shown + " largest of " + Words.count(all.length, "cluster") + " from "
                + one.estimate().runs() + " random starts; " + one.found().order() + " reach the line.";
        return figure(one, caption, chart);
    }

    private static Figure curves(Estimated one) {
        OrderMethod method = one.found().method();
        List<Curve> curves = one.found().curves();
        int first = curves.get(0).first();
        double[] orders = Presentation.counting(first, curves.get(0).values().length);
        double[] mean = new double[orders.length];
        Arrays.setAll(mean, i -> curves.stream().mapToDouble(c -> c.values()[i]).sum() / curves.size());
        Scale scale = method == OrderMethod.PCA ? Scale.PERCENT : Scale.LINEAR;
        Chart chart = new Chart("Components", Scale.WHOLE, measure(method), scale)
                .line(curves.size() > 1 ? "mean" : "", orders, mean)
                .mark("order " + one.found().order(), one.found().order());
        if (curves.size() > 1) {
            double[] x =
                    curves.stream().flatMapToDouble(c -> Arrays.stream(orders)).toArray();
            double[] y = curves.stream()
                    .flatMapToDouble(c -> Arrays.stream(c.values()))
                    .toArray();
            chart.points("each split", x, y);
        }
        if (method == OrderMethod.PCA || method == OrderMethod.KMO) {
            chart.level("threshold", method == OrderMethod.PCA ? one.estimate().variance() : 0.5);
        }
        return figure(one, "The order is " + rule(method) + "." + votes(one), chart);
    }

    private static Figure bic(Estimated one, double[] bic) {
        Chart chart = new Chart("Components", Scale.WHOLE, "BIC (higher is better)", Scale.LINEAR)
                .line("", Presentation.counting(1, bic.length), bic)
                .mark("order " + one.found().order(), one.found().order());
        String title = one.data() + ", " + one.name() + ", BIC";
        return new Figure(
                title,
                title,
                "The Bayesian information criterion of the same fits. It does not choose the order, since its maximum often lies beyond the true one.",
                chart.draw());
    }

    private static String votes(Estimated one) {
        List<Curve> curves = one.found().curves();
        long agreeing = curves.stream()
                .filter(curve -> curve.choice() == one.found().order())
                .count();
        return curves.size() > 1 ? " " + agreeing + " of " + curves.size() + " splits chose it." : "";
    }

    private static String measure(OrderMethod method) {
        return switch (method) {
            case CLUSTERING -> "Members";
            case COLUMN_WISE -> "Weakest match between halves";
            case BLOCKS -> "Weakest kept correlation";
            case DURBIN_WATSON -> "Durbin-Watson of residuals";
            case KNOWN_SOURCE -> "Best correlation with source";
            case KMO -> "KMO index of residuals";
            case AMARI -> "Amari index";
            case PCA -> "Variance held";
            case MEAN_FIELD -> "Root of residual sum of squares";
        };
    }

    /** Follows "The order is". */
    static String rule(OrderMethod method) {
        return switch (method) {
            case CLUSTERING -> "the number of components that nearly all random starts find";
            case COLUMN_WISE -> "the last before the match between two random halves of the channels drops most";
            case BLOCKS -> "the last before the correlation between random blocks of channels drops most";
            case DURBIN_WATSON -> "the one that raises the residuals' mean Durbin-Watson statistic most";
            case KNOWN_SOURCE -> "the one whose best component correlates most with a known source";
            case KMO -> "the first whose residuals have a Kaiser-Meyer-Olkin index of 0.5 or less";
            case AMARI -> "the one with the lowest Amari index against the true mixing matrix";
            case MEAN_FIELD -> "the knee of the curve of what mean-field ICA leaves unexplained";
            case PCA -> "the fewest principal components that hold the set share of the variance";
        };
    }

    private static Block maps(Estimated one, ScalpMap map) {
        List<StableComponent> stable = one.found().stable();
        List<Figure> figures = IntStream.range(0, stable.size())
                .mapToObj(k -> new Figure(
                        one.data() + "-stable-" + (k + 1),
                        "Stable component " + (k + 1),
                        "Members: " + stable.get(k).size() + "; spread: "
                                + Numerals.significant(stable.get(k).spread(), 2),
                        map.map("Weight of the component", stable.get(k).pattern())))
                .toList();
        return new Block.Folded(
                "The patterns of the stable components (" + one.name() + ")", List.of(new Block.Gallery(figures)));
    }

    /** For each estimator that took trials as the mixtures, its mean order at each electrode. */
    static List<Figure> topographies(List<Estimated> all, List<String> channels) {
        ScalpMap map = new ScalpMap(channels);
        return OrderReport.grouped(
                        all.stream().filter(one -> one.estimate().takesTrials()).toList(), Estimated::name)
                .stream()
                .map(same -> {
                    Map<String, Double> means = same.stream()
                            .collect(Collectors.groupingBy(
                                    Estimated::electrode,
                                    Collectors.averagingInt(one -> one.found().order())));
                    double[] orders = channels.stream()
                            .mapToDouble(channel -> means.getOrDefault(channel, Double.NaN))
                            .toArray();
                    String caption = "Each electrode's order less the mean of "
                            + Numerals.significant(Descriptive.mean(orders), 3) + "; the orders run from "
                            + Numerals.significant(Collections.min(means.values()), 3) + " to "
                            + Numerals.significant(Collections.max(means.values()), 3) + ".";
                    return new Figure(
                            same.get(0).name() + "-by-electrode",
                            same.get(0).name(),
                            caption,
                            map.map("Order less its mean", Descriptive.centred(orders)));
                })
                .toList();
    }
}
