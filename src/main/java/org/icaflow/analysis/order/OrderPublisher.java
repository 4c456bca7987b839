package org.icaflow.analysis.order;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.icaflow.analysis.ica.IcaMethods;
import org.icaflow.analysis.ica.results.Presentation;
import org.icaflow.analysis.publish.Published;
import org.icaflow.analysis.publish.Publisher;
import org.icaflow.analysis.publish.ResultFile;
import org.icaflow.analysis.publish.ResultRows;
import org.icaflow.base.Words;
import org.icaflow.data.study.Study;
import org.icaflow.engine.Outputs;
import org.icaflow.science.order.OrderEstimate;
import org.icaflow.science.order.OrderEstimate.Curve;
import org.icaflow.science.order.OrderEstimate.StableComponent;
import tech.tablesaw.api.Table;

/** Writes each estimator's number, with its curves or clusters. */
public final class OrderPublisher implements Publisher {
    /** The item of this index in a list that belongs to one recording's estimate. */
    private record Row(String file, Estimated estimated, int index) {
        OrderEstimate found() {
            return estimated.found();
        }

        StableComponent stable() {
            return found().stable().get(index);
        }
    }

    private record Point(Row split, int index) {
        double bic() {
            double[] bic = split.found().bic();
            return bic == null ? Double.NaN : bic[index];
        }

        Curve curve() {
            return split.found().curves().get(split.index);
        }
    }

    @Override
    public Published publish(Outputs outputs) {
        outputs.first(OrderEstimate.class);
        List<Estimated> all =
                outputs.all(OrderEstimate.class).stream().map(Estimated::of).toList();
        List<String> channels = outputs.scope().get(Study.class).channels();
        List<ResultFile> files = List.of(
                ResultFile.compared("order.csv", orders(all)),
                ResultFile.csv("order-curves.csv", curves(all)),
                ResultFile.csv("clusters.csv", clusters(all)),
                ResultFile.csv("stable-components.csv", stable(all, channels)));
        OrderReport report = new OrderReport(all, outputs);
        Published published =
                new Published(files, report.report(), Presentation.text(report.table()), report.summary(), null);
        return Presentation.completed(
                OrderSpread.of(all)
                        .map(spread -> published.withFile(spread.file()))
                        .orElse(published),
                outputs);
    }

    private static List<Row> rows(List<Estimated> all, ToIntFunction<OrderEstimate> count) {
        return all.stream()
                .flatMap(one -> one.group().members().stream()
                        .flatMap(member -> IntStream.range(0, count.applyAsInt(one.found()))
                                .mapToObj(index -> new Row(member.name(), one, index))))
                .toList();
    }

    private static <T> ResultRows<T> named(List<T> items, Function<T, Row> row) {
        ResultRows<T> rows = Presentation.withClass(
                new ResultRows<>(items).text("file", item -> row.apply(item).file),
                items,
                item -> row.apply(item).estimated.group());
        if (items.stream().anyMatch(item -> row.apply(item).estimated.estimate().takesTrials())) {
            rows.text("electrode", item -> row.apply(item).estimated.electrode());
        }
        return rows.text("method", item -> Words.of(row.apply(item).found().method()))
                .text("estimate", item -> row.apply(item).estimated.name());
    }

    private static Table orders(List<Estimated> all) {
        return named(rows(all, found -> 1), Function.identity())
                .whole("order", row -> row.found().order())
                .whole("rank", row -> row.found().rank())
                .whole("fits", row -> row.found().fits())
                .whole("unconverged", row -> row.found().unconverged())
                .text(
                        "algorithm",
                        row -> ifIca(row, Words.of(row.estimated.ica().algorithm())))
                .text("approach", row -> ifIca(row, Words.of(row.estimated.ica().approach())))
                .text("nonlinearity", row -> ifIca(row, IcaMethods.nonlinearity(row.estimated.ica())))
                .table();
    }

    private static String ifIca(Row row, String word) {
        return row.estimated.estimate().runsIca() ? word : "";
    }

    private static Table curves(List<Estimated> all) {
        List<Point> points = rows(all, found -> found.curves().size()).stream()
                .flatMap(split -> IntStream.range(0, new Point(split, 0).curve().values().length)
                        .mapToObj(index -> new Point(split, index)))
                .toList();
        return named(points, Point::split)
                .whole("repeat", point -> point.split.index + 1)
                .whole("order", point -> point.curve().first() + point.index)
                .number("value", point -> point.curve().values()[point.index])
                .number("bic", Point::bic)
                .table();
    }

    private static Table clusters(List<Estimated> all) {
        return named(rows(all, found -> found.clusterSizes().length), Function.identity())
                .whole("cluster", row -> row.index + 1)
                .whole("size", row -> row.found().clusterSizes()[row.index])
                .table();
    }

    private static Table stable(List<Estimated> all, List<String> channels) {
        List<Estimated> onChannels =
                all.stream().filter(one -> !one.estimate().takesTrials()).toList();
        ResultRows<Row> rows = named(rows(onChannels, found -> found.stable().size()), Function.identity())
                .whole("component", row -> row.index + 1)
                .whole("size", row -> row.stable().size())
                .number("spread", row -> row.stable().spread())
                .number("spread_variance", row -> row.stable().spreadVariance());
        return Presentation.byChannel(rows, channels, row -> row.stable().centroid())
                .table();
    }
}
