package org.icaflow.analysis.ica.results;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.icaflow.analysis.publish.ResultFile;
import org.icaflow.analysis.publish.ResultRows;
import org.icaflow.science.dipole.Dipole;
import org.icaflow.science.ica.Decomposition;
import org.icaflow.science.ica.task.ClassContrast.Difference;
import org.icaflow.science.ica.task.Responses;
import org.icaflow.science.signal.PowerSpectrum;

/** The result files of the route ica. */
final class ComponentFiles {
    private ComponentFiles() {}

    /** Recordings that share a fit repeat its rows. */
    private record Row(String file, Component component) {}

    private record Point(Component component, int label, int index) {}

    static List<ResultFile> of(List<Fitted> fits, List<String> channels) {
        List<Row> rows = fits.stream()
                .flatMap(one -> one.group().members().stream()
                        .flatMap(member ->
                                one.components().stream().map(component -> new Row(member.name(), component))))
                .toList();
        List<ResultFile> files = new ArrayList<>(List.of(
                ResultFile.csv(
                        "unmixing.csv",
                        Presentation.byChannel(
                                        numbered(rows),
                                        channels,
                                        row -> row.component
                                                .of()
                                                .fit()
                                                .unmixing()
                                                .row(row.component.index()))
                                .table()),
                ResultFile.csv(
                        "mixing.csv",
                        Presentation.byChannel(numbered(rows), channels, row -> row.component.pattern())
                                .table()),
                ResultFile.csv("components.csv", described(rows).table()),
                ResultFile.compared(
                        "fits.csv",
                        fits(rows.stream()
                                        .filter(row -> row.component.index() == 0)
                                        .toList())
                                .table())));
        List<Component> components = Fitted.components(fits);
        if (components.stream().anyMatch(one -> one.label().isPresent())) {
            files.add(
                    ResultFile.csv("component-spectra.csv", spectra(components).table()));
        }
        if (fits.stream().anyMatch(one -> one.responses().isPresent())) {
            files.add(ResultFile.csv(
                    "component-responses.csv", responses(components).table()));
        }
        return files;
    }

    private static ResultRows<Row> named(List<Row> rows) {
        return Presentation.withClass(
                new ResultRows<>(rows).text("file", Row::file),
                rows,
                row -> row.component.of().group());
    }

    private static ResultRows<Row> numbered(List<Row> rows) {
        return named(rows).whole("component", row -> row.component.number());
    }

    private static ResultRows<Row> described(List<Row> rows) {
        return numbered(rows)
                .number("variance_share", row -> row.component.varianceShare())
                .number("interference", row -> row.component.interference())
                .text("kind", row -> row.component.kind())
                .text("reason", row -> row.component.reason())
                .number(
                        "dipole_x",
                        row -> row.component.ofDipole(dipole -> dipole.place().x()))
                .number(
                        "dipole_y",
                        row -> row.component.ofDipole(dipole -> dipole.place().y()))
                .number(
                        "dipole_z",
                        row -> row.component.ofDipole(dipole -> dipole.place().z()))
                .number("residual_variance", row -> row.component.ofDipole(Dipole::residualVariance))
                .number("stability", row -> row.component.stability())
                .text("measure", row -> row.component.measure())
                .text("highest_class", row -> row.component.highestClass())
                .number("eta_squared", row -> row.component.ofDifference(Difference::share))
                .number("p_value", row -> row.component.ofDifference(Difference::pValue))
                .number("p_fwe", row -> row.component.familyWise());
    }

    private static ResultRows<Row> fits(List<Row> rows) {
        Function<Row, Decomposition> fit = row -> row.component.of().fit();
        return named(rows)
                .whole("samples", row -> fit.apply(row).samples())
                .whole("rank", row -> fit.apply(row).rank())
                .whole("order", row -> fit.apply(row).order())
                .whole("iterations", row -> fit.apply(row).iterations())
                .text("converged", row -> Boolean.toString(fit.apply(row).converged()));
    }

    private static ResultRows<Point> byFit(List<Point> points) {
        return new ResultRows<>(points)
                .text("fit", point -> point.component.of().name())
                .whole("component", point -> point.component.number());
    }

    private static ResultRows<Point> spectra(List<Component> components) {
        Function<Component, PowerSpectrum> spectrum =
                one -> one.label().orElseThrow().spectrum();
        List<Point> points = components.stream()
                .filter(one -> one.label().isPresent())
                .flatMap(one -> IntStream.range(0, spectrum.apply(one).density().length)
                        .mapToObj(bin -> new Point(one, 0, bin)))
                .toList();
        return byFit(points)
                .number(
                        "frequency",
                        point -> point.index * spectrum.apply(point.component).step())
                .number("power", point -> spectrum.apply(point.component).density()[point.index]);
    }

    private static ResultRows<Point> responses(List<Component> components) {
        List<Point> points = new ArrayList<>();
        for (Component one : components) {
            int times = one.of()
                    .responses()
                    .map(responses -> responses.times().length)
                    .orElse(0);
            for (int i = 0; i < one.of().classes().size() * times; i++) {
                points.add(new Point(one, i / times, i % times));
            }
        }
        Function<Point, Responses> responses =
                point -> point.component.of().responses().orElseThrow();
        return byFit(points)
                .text("class", point -> point.component.of().classes().get(point.label))
                .number("time", point -> responses.apply(point).times()[point.index])
                .number(
                        "mean",
                        point -> responses
                                .apply(point)
                                .means()
                                .get(point.label)
                                .get(point.component.index(), point.index))
                .number(
                        "power",
                        point -> responses
                                .apply(point)
                                .powers()
                                .get(point.label)
                                .get(point.component.index(), point.index));
    }
}
