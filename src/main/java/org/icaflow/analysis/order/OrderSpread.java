package org.icaflow.analysis.order;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.icaflow.analysis.publish.ResultFile;
import org.icaflow.analysis.publish.ResultRows;
import org.icaflow.base.Words;
import org.icaflow.report.Cell;
import org.icaflow.report.NumberedTable;

/**
 * How much an estimator's order depends on the ICA algorithm (Yi et al., 2024, Fig. 8 and 11).
 *
 * @param sets each holds one method's answers for the same data, by several algorithms
 */
record OrderSpread(List<List<Estimated>> sets) {
    static Optional<OrderSpread> of(List<Estimated> all) {
        List<List<Estimated>> sets = OrderReport.grouped(all, Estimated::data).stream()
                .flatMap(same -> OrderReport.grouped(same, OrderSpread::method).stream())
                .filter(same -> same.stream()
                                .map(one -> one.ica().algorithm())
                                .distinct()
                                .count()
                        > 1)
                .toList();
        return sets.isEmpty() ? Optional.empty() : Optional.of(new OrderSpread(sets));
    }

    private static String method(Estimated one) {
        return Words.of(one.found().method());
    }

    private static SummaryStatistics orders(List<Estimated> set) {
        SummaryStatistics orders = new SummaryStatistics();
        set.forEach(one -> orders.addValue(one.found().order()));
        return orders;
    }

    ResultFile file() {
        return ResultFile.csv(
                "order-spread.csv",
                new ResultRows<>(sets)
                        .text("fit", set -> set.get(0).group().name())
                        .text("electrode", set -> set.get(0).electrode())
                        .text("method", set -> method(set.get(0)))
                        .whole("estimates", List::size)
                        .number("mean_order", set -> orders(set).getMean())
                        .number("std", set -> orders(set).getStandardDeviation())
                        .table());
    }

    NumberedTable table() {
        List<List<Cell>> rows = sets.stream()
                .collect(Collectors.groupingBy(
                        set -> method(set.get(0)),
                        LinkedHashMap::new,
                        Collectors.mapping(OrderSpread::orders, Collectors.toList())))
                .entrySet()
                .stream()
                .map(method -> List.of(
                        Cell.text(method.getKey()),
                        Cell.fixed(
                                method.getValue().stream()
                                        .mapToDouble(SummaryStatistics::getMean)
                                        .average()
                                        .orElseThrow(),
                                1),
                        Cell.fixed(
                                method.getValue().stream()
                                        .mapToDouble(SummaryStatistics::getStandardDeviation)
                                        .average()
                                        .orElseThrow(),
                                2)))
                .toList();
        return new NumberedTable(
                "order-spread",
                "How much the order depends on the algorithm",
                "The standard deviation over the algorithms, averaged over the data. An estimator that runs no ICA has none.",
                List.of("estimator", "mean order", "standard deviation"),
                rows);
    }
}
