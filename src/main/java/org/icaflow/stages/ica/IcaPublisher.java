package org.icaflow.stages.ica;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.icaflow.base.Words;
import org.icaflow.engine.Outputs;
import org.icaflow.engine.Scope;
import org.icaflow.ica.Decomposition;
import org.icaflow.ica.Ica;
import org.icaflow.ica.IcaSettings;
import org.icaflow.ica.OrderMethod;
import org.icaflow.pipeline.Pipeline;
import org.icaflow.report.Block;
import org.icaflow.report.Cell;
import org.icaflow.report.Chart;
import org.icaflow.report.Citation;
import org.icaflow.report.Figure;
import org.icaflow.report.Methods;
import org.icaflow.report.Numerals;
import org.icaflow.report.Report;
import org.icaflow.report.Scale;
import org.icaflow.report.ScalpMap;
import org.icaflow.report.Section;
import org.icaflow.report.Table;
import org.icaflow.stages.Published;
import org.icaflow.stages.Publisher;
import org.icaflow.stages.ResultFile;
import org.icaflow.stages.Rows;
import org.icaflow.study.Study;

/** Writes the unmixing and mixing matrices, and draws the components' scalp maps. */
final class IcaPublisher implements Publisher {
    /** @param name of the group, or of one of its recordings */
    private record Fitted(String name, Decomposition fit) {}

    private record Component(String file, Decomposition fit, int index) {}

    @Override
    public Published publish(Outputs outputs) {
        outputs.first(Decomposition.class);
        List<Fitted> fits = new ArrayList<>();
        List<Fitted> byFile = new ArrayList<>();
        for (Outputs.Made<Decomposition> made : outputs.all(Decomposition.class)) {
            Group group = made.scope().get(Group.class);
            Decomposition fit = made.value();
            fits.add(new Fitted(group.name(), fit));
            group.members().forEach(member -> byFile.add(new Fitted(member.name(), fit)));
        }
        List<String> channels = outputs.scope().get(Study.class).channels();
        Table table = table(fits);
        List<Section> sections = List.of(
                Section.of("Fits", table),
                new Section("Scalp maps", Presentation.eachDrawn(fits, Fitted::name, one -> maps(one, channels))));
        IcaSettings ica = outputs.scope().get(Pipeline.class).ica();
        Report report = new Report(finding(ica, fits, channels), cautions(fits), sections, methods(outputs.scope()));
        Published published =
                new Published(files(byFile, channels), report, Presentation.text(table), summary(fits), null);
        return CleaningResults.addTo(published, outputs);
    }

    private static List<ResultFile> files(List<Fitted> byFile, List<String> channels) {
        List<Component> components = byFile.stream()
                .flatMap(one -> IntStream.range(0, one.fit.order()).mapToObj(k -> new Component(one.name, one.fit, k)))
                .toList();
        Rows<Fitted> fits = new Rows<>(byFile)
                .text("file", Fitted::name)
                .whole("samples", one -> one.fit.samples())
                .whole("rank", one -> one.fit.rank())
                .whole("order", one -> one.fit.order())
                .whole("iterations", one -> one.fit.iterations())
                .text("converged", one -> Boolean.toString(one.fit.converged()));
        Rows<Component> shares = numbered(components)
                .number("variance_share", one -> one.fit.varianceShares()[one.index])
                .number("interference", one -> interference(one.fit, one.index));
        return List.of(
                weights(
                        "unmixing.csv",
                        components,
                        channels,
                        one -> one.fit.unmixing().row(one.index)),
                weights(
                        "mixing.csv",
                        components,
                        channels,
                        one -> one.fit.mixing().column(one.index)),
                ResultFile.csv("components.csv", shares.table()),
                ResultFile.compared("fits.csv", fits.table()));
    }

    private static double interference(Decomposition fit, int component) {
        return fit.interference().length == 0 ? Double.NaN : fit.interference()[component];
    }

    private static Rows<Component> numbered(List<Component> components) {
        return new Rows<>(components).text("file", Component::file).whole("component", one -> one.index + 1);
    }

    private static ResultFile weights(
            String name, List<Component> components, List<String> channels, Function<Component, double[]> weights) {
        return ResultFile.csv(
                name,
                Presentation.byChannel(numbered(components), channels, weights).table());
    }

    private static tech.tablesaw.api.Table summary(List<Fitted> fits) {
        return new Rows<>(List.of(fits))
                .whole("fits", List::size)
                .whole("converged", all -> all.size() - count(all, fit -> !fit.converged()))
                .number(
                        "mean_order",
                        all -> all.stream()
                                .mapToInt(one -> one.fit.order())
                                .average()
                                .orElseThrow())
                .table();
    }

    private static int count(List<Fitted> fits, Predicate<Decomposition> test) {
        return (int) fits.stream().map(Fitted::fit).filter(test).count();
    }

    private static String finding(IcaSettings ica, List<Fitted> fits, List<String> channels) {
        String orders = IcaWords.range(fits.stream().map(one -> one.fit.order()).toList());
        String where = fits.size() == 1 ? fits.get(0).name : "each of " + fits.size() + " " + Words.of(ica.fit()) + "s";
        return "ICA by " + ica.algorithm().title() + " gives " + orders
                + (orders.equals("1") ? " component" : " components") + " from the "
                + Words.count(channels.size(), "channel") + " of " + where + ".";
    }

    private static List<String> cautions(List<Fitted> fits) {
        List<String> cautions = new ArrayList<>();
        caution(
                cautions,
                fits,
                fit -> fit.rank() < fit.means().length,
                "had channels that depend on each other, and so fewer components than channels.");
        caution(
                cautions,
                fits,
                fit -> !fit.converged(),
                "did not converge, so some components would differ with another seed. The route model-order counts"
                        + " the stable ones.");
        caution(
                cautions,
                fits,
                Decomposition::tooFewSamples,
                "had too few samples for so many components. Use more data, or a lower ica.order.");
        return cautions;
    }

    private static void caution(List<String> cautions, List<Fitted> fits, Predicate<Decomposition> test, String what) {
        int count = count(fits, test);
        if (count > 0) {
            cautions.add((fits.size() == 1 ? "The fit " : count + " of " + fits.size() + " fits ") + what);
        }
    }

    private static Table table(List<Fitted> fits) {
        List<List<Cell>> rows = fits.stream()
                .map(one -> List.of(
                        Cell.text(one.name),
                        Cell.count(one.fit.rank()),
                        Cell.count(one.fit.order()),
                        Cell.count(one.fit.samples()),
                        Cell.count(Ica.samplesNeeded(one.fit.order())),
                        Cell.count(one.fit.iterations()),
                        Cell.text(one.fit.converged() ? "yes" : "no")))
                .toList();
        return new Table(
                "fits",
                "The fits",
                "A reliable covariance of n components needs about 9.75 n (n + 1) independent samples.",
                List.of("data", "rank", "components", "samples", "needed", "iterations", "converged"),
                rows);
    }

    private static List<Block> maps(Fitted one, List<String> channels) {
        Decomposition fit = one.fit;
        ScalpMap map = new ScalpMap(channels);
        List<Figure> figures = IntStream.range(0, fit.order())
                .mapToObj(k -> new Figure(
                        one.name + "-component-" + (k + 1),
                        "Component " + (k + 1),
                        "Variance: " + Numerals.percent(fit.varianceShares()[k]),
                        map.weights(fit.mixing().column(k))))
                .toList();
        Chart shares = new Chart("Component", Scale.WHOLE, "Share of the variance", Scale.PERCENT)
                .bars("", Presentation.counting(1, fit.order()), fit.varianceShares());
        return List.of(
                new Block.Paragraph("Each map shows the microvolts that one standard deviation of a component of "
                        + one.name + " puts on the channels. Blinks lie over the forehead, muscle at the rim, and a"
                        + " bad contact on one electrode. The section clean removes components by these numbers."),
                new Block.Gallery(figures),
                new Figure(one.name + "-variance", "What each component of " + one.name + " holds", "", shares.draw()));
    }

    private static Methods methods(Scope scope) {
        IcaSettings ica = scope.get(Pipeline.class).ica().resolved();
        Methods methods = IcaWords.data(scope);
        String grouped = switch (ica.fit()) {
            case RECORDING -> "Each recording was";
            case SUBJECT -> "Each subject's recordings were centred, joined and";
            case POOLED -> "All recordings were centred, joined and";
        };
        OrderMethod estimator = ica.order().estimator();
        String order = estimator != null
                ? "as many components as the " + Words.of(estimator) + " estimator found"
                : ica.order().number() == null
                        ? "as many components as the rank"
                        : ica.order().number() + " components";
        return methods.say(grouped + " decomposed into " + order + " by " + IcaWords.cited(ica, methods)
                        + ", with at most " + ica.iterations() + " iterations and a tolerance of "
                        + Numerals.significant(Objects.requireNonNull(ica.tolerance()), 6) + ".")
                .say("The number of samples was checked against the likelihood criterion "
                        + methods.cite(Citation.WINDOW_LENGTH) + ".");
    }
}
