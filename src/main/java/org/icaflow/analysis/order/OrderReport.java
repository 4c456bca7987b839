package org.icaflow.analysis.order;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.icaflow.analysis.ica.IcaMethods;
import org.icaflow.analysis.ica.results.Presentation;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.publish.ResultRows;
import org.icaflow.analysis.recording.groups.Sampling;
import org.icaflow.base.Numerals;
import org.icaflow.base.Words;
import org.icaflow.data.study.Study;
import org.icaflow.engine.Outputs;
import org.icaflow.engine.Scope;
import org.icaflow.report.Block;
import org.icaflow.report.Cell;
import org.icaflow.report.Figure;
import org.icaflow.report.NumberedTable;
import org.icaflow.report.Prose;
import org.icaflow.report.Report;
import org.icaflow.report.Section;
import org.icaflow.report.methods.Citation;
import org.icaflow.report.methods.Methods;
import org.icaflow.science.ica.IcaSettings;
import org.icaflow.science.ica.OrderMethod;
import org.icaflow.science.order.Estimate;
import org.icaflow.science.simulate.MixtureSettings;
import org.icaflow.science.simulate.SimulationSettings;
import org.jspecify.annotations.Nullable;

/** What the route model-order found, in words and tables. */
final class OrderReport {
    private static final int MOST_NAMED = 4;
    private static final Citation MEAN_FIELD = new Citation(
            "Højen-Sørensen et al., 2002",
            "Højen-Sørensen PAdFR, Winther O, Hansen LK (2002). Mean-field approaches to independent component analysis. Neural Computation 14(4).");

    private final Outputs outputs;
    private final Scope scope;
    private final List<Estimated> all;
    private final List<List<Estimated>> byGroup;
    private final List<Answers> byEstimator;

    /** The number of sources, where the data are mixtures. */
    private final @Nullable Integer planted;

    /** One estimator's orders over all groups. */
    private record Answers(Estimated example, List<Integer> orders) {
        /** The smaller on a tie. */
        int commonest() {
            return Collections.min(
                    orders,
                    Comparator.<Integer>comparingInt(order -> -Collections.frequency(orders, order))
                            .thenComparing(Comparator.naturalOrder()));
        }

        double share(int order) {
            return Collections.frequency(orders, order) / (double) orders.size();
        }
    }

    OrderReport(List<Estimated> all, Outputs outputs) {
        this.outputs = outputs;
        scope = outputs.scope();
        this.all = all;
        byGroup = grouped(all, Estimated::data);
        byEstimator = grouped(all, Estimated::name).stream()
                .map(same -> new Answers(
                        same.get(0),
                        same.stream().map(one -> one.found().order()).toList()))
                .toList();
        SimulationSettings simulate = scope.get(Pipeline.class).data().simulate();
        MixtureSettings mixture = simulate == null ? null : simulate.mixture();
        planted = mixture == null ? null : mixture.sourceCount();
    }

    static List<List<Estimated>> grouped(List<Estimated> all, Function<Estimated, String> key) {
        return List.copyOf(all.stream()
                .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
                .values());
    }

    Report report() {
        List<String> channels = scope.get(Study.class).channels();
        Section numbers = byGroup.size() == 1
                ? Section.of("Number of components", table())
                : Section.of("Number of components", table(), eachGroup());
        Section evidence = new Section(
                "Evidence",
                Presentation.eachDrawn(byGroup, group -> group.get(0).data(), g -> OrderFigures.of(g, channels)));
        List<Section> sections = new ArrayList<>(List.of(numbers));
        OrderSpread.of(all).ifPresent(spread -> sections.add(Section.of("Spread over the algorithms", spread.table())));
        List<Figure> maps = OrderFigures.topographies(all, channels);
        if (!maps.isEmpty()) {
            sections.add(Section.of("Order by electrode", new Block.Gallery(maps)));
        }
        sections.add(evidence);
        return new Report(finding(), cautions(), sections, methods());
    }

    private String finding() {
        String data = byGroup.size() == 1
                ? "In " + byGroup.get(0).get(0).data()
                : "Over " + byGroup.size() + " "
                        + (isPlain() ? Words.of(scope.get(Pipeline.class).ica().fit()) + "s" : "sets of data");
        String truth = planted == null ? "" : " The true number of sources is " + planted + ".";
        if (byEstimator.size() > MOST_NAMED) {
            return data + ", the " + byEstimator.size() + " estimators " + (byGroup.size() == 1 ? "" : "most often ")
                    + "find from " + IcaMethods.range(commonest()) + " components." + truth;
        }
        List<String> answers = byEstimator.stream()
                .map(one -> one.commonest() + " by " + one.example.name())
                .toList();
        return data + ", the number of components is " + (byGroup.size() == 1 ? "" : "most often ")
                + Prose.list(answers) + "." + truth;
    }

    private boolean isPlain() {
        return all.stream()
                .allMatch(one -> one.electrode().isEmpty() && one.group().label() == null);
    }

    private List<Integer> commonest() {
        return byEstimator.stream().map(Answers::commonest).toList();
    }

    private List<String> cautions() {
        List<String> cautions = new ArrayList<>();
        List<OrderMethod> methods =
                byEstimator.stream().map(one -> one.example.found().method()).toList();
        if (methods.stream().distinct().count() > 1
                && commonest().stream().distinct().count() > 1) {
            cautions.add("The estimators disagree, as they measure different things. Trust a number only where its"
                    + " figure shows a clear step.");
        }
        if (methods.contains(OrderMethod.BLOCKS) || methods.contains(OrderMethod.DURBIN_WATSON)) {
            cautions.add("The authors of blocks and durbin-watson read the order from a plot; the automatic rules are"
                    + " icaflow's own.");
        }
        return cautions;
    }

    NumberedTable table() {
        List<String> headings = new ArrayList<>(List.of("estimator", "ICA"));
        headings.addAll(byGroup.size() == 1 ? List.of("order") : List.of("commonest order", "range"));
        if (planted != null && byGroup.size() > 1) {
            headings.add("found " + planted);
        }
        List<List<Cell>> rows = byEstimator.stream()
                .map(one -> row(one).subList(0, headings.size()))
                .toList();
        return new NumberedTable("orders", "The estimates", "", headings, rows);
    }

    private List<Cell> row(Answers one) {
        Estimated example = one.example;
        return List.of(
                Cell.text(example.name()),
                Cell.text(
                        example.estimate().runsIca()
                                ? IcaMethods.name(example.ica())
                                : example.estimate().method() == OrderMethod.MEAN_FIELD ? "mean-field" : "any"),
                Cell.count(one.commonest()).emphasised(),
                Cell.number(IcaMethods.range(one.orders)),
                Cell.percent(accuracy(one)));
    }

    private double accuracy(Answers one) {
        return planted == null ? Double.NaN : one.share(planted);
    }

    private Block eachGroup() {
        List<String> headings = new ArrayList<>(List.of("data", "rank"));
        byEstimator.forEach(one -> headings.add(one.example.name()));
        List<List<Cell>> rows = new ArrayList<>();
        for (List<Estimated> group : byGroup) {
            Estimated first = group.get(0);
            List<Cell> row = new ArrayList<>(
                    List.of(Cell.text(first.data()), Cell.count(first.found().rank())));
            for (Answers answers : byEstimator) {
                row.add(group.stream()
                        .filter(one -> one.name().equals(answers.example.name()))
                        .map(one -> Cell.count(one.found().order()))
                        .findFirst()
                        .orElse(Cell.text("")));
            }
            rows.add(row);
        }
        NumberedTable table = new NumberedTable("orders-each", "Every estimate", "", headings, rows);
        return new Block.Folded("Each of the " + byGroup.size(), List.of(table));
    }

    /** Accuracy, the share of mixtures whose number of sources was found, only where that is known. */
    tech.tablesaw.api.Table summary() {
        ResultRows<Answers> rows = new ResultRows<>(byEstimator)
                .text("estimate", one -> one.example.name())
                .whole("order", Answers::commonest)
                .whole("lowest", one -> Collections.min(one.orders))
                .whole("highest", one -> Collections.max(one.orders));
        return (planted == null ? rows : rows.number("accuracy", this::accuracy)).table();
    }

    private Methods methods() {
        Methods methods = IcaMethods.data(outputs);
        Pipeline pipeline = scope.get(Pipeline.class);
        IcaMethods.sampling(
                pipeline,
                Sampling.isSelective(pipeline) || pipeline.estimate().stream().anyMatch(Estimate::takesTrials),
                methods);
        if (pipeline.ica().fitsEachClass()) {
            methods.say("Each class was analysed alone.");
        }
        for (List<Estimated> same : grouped(
                byEstimator.stream().map(Answers::example).toList(), one -> sentence(one.estimate(), methods))) {
            Estimate estimate = same.get(0).estimate();
            List<IcaSettings> variants = same.stream().map(Estimated::ica).toList();
            String with = estimate.runsIca() ? ", with " + IcaMethods.cited(variants, methods) : "";
            methods.say(sentence(estimate, methods) + with + ".");
        }
        return methods;
    }

    private static String sentence(Estimate estimate, Methods methods) {
        OrderMethod method = estimate.method();
        String detail = switch (method) {
            case CLUSTERING ->
                " (" + estimate.runs() + " starts; average linkage cut at a correlation distance of "
                        + Numerals.plain(estimate.distance()) + "; clusters of at least "
                        + Numerals.percent(estimate.share()) + " of the starts)";
            case COLUMN_WISE, BLOCKS ->
                " (" + Words.of(estimate.usedCorrelation()) + " correlation; " + Words.count(estimate.trials(), "split")
                        + ")";
            case PCA -> " (" + Numerals.percent(estimate.variance()) + ")";
            default -> "";
        };
        boolean ruckay = method == OrderMethod.CLUSTERING || method == OrderMethod.PCA;
        return "By the " + Words.of(method) + " method "
                + methods.cite(
                        ruckay
                                ? Citation.ORDER_BY_CLUSTERING
                                : method == OrderMethod.MEAN_FIELD ? MEAN_FIELD : Citation.COLUMN_WISE)
                + (estimate.takesTrials() ? ", with each electrode's trials in the place of the channels" : "")
                + ", the order was "
                + OrderFigures.rule(method) + detail;
    }
}
