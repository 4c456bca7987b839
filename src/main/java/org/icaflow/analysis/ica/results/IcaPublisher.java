package org.icaflow.analysis.ica.results;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.icaflow.analysis.ica.IcaMethods;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.publish.Published;
import org.icaflow.analysis.publish.Publisher;
import org.icaflow.analysis.publish.ResultRows;
import org.icaflow.analysis.recording.groups.Sampling;
import org.icaflow.base.Numerals;
import org.icaflow.base.Words;
import org.icaflow.data.study.Study;
import org.icaflow.engine.Outputs;
import org.icaflow.engine.Scope;
import org.icaflow.report.Cell;
import org.icaflow.report.NumberedTable;
import org.icaflow.report.Prose;
import org.icaflow.report.Report;
import org.icaflow.report.Section;
import org.icaflow.report.methods.Citation;
import org.icaflow.report.methods.Methods;
import org.icaflow.science.ica.ComponentKind;
import org.icaflow.science.ica.Decomposition;
import org.icaflow.science.ica.FixedOrderIca;
import org.icaflow.science.ica.IcaSettings;
import org.icaflow.science.ica.OrderMethod;
import org.icaflow.science.ica.Stability;
import org.icaflow.science.ica.labels.ComponentLabel;

/** Tells what the components are, and which of them differ between the classes. */
public final class IcaPublisher implements Publisher {
    private static final Citation DIPOLARITY = new Citation(
            "Delorme et al., 2012",
            "Delorme A, Palmer J, Onton J, Oostenveld R, Makeig S (2012). Independent EEG sources are dipolar. PLoS ONE 7(2), e30135.");

    @Override
    public Published publish(Outputs outputs) {
        List<Fitted> fits = Fitted.of(outputs);
        List<String> channels = outputs.scope().get(Study.class).channels();
        IcaSettings ica = outputs.scope().get(Pipeline.class).ica();
        Optional<TaskResults> task = TaskResults.of(fits);
        ComponentFigures figures = new ComponentFigures(channels);
        NumberedTable table = table(fits);
        List<Section> sections = new ArrayList<>(List.of(Section.of("Fits", table)));
        task.ifPresent(found -> sections.add(found.section(figures)));
        sections.add(new Section(
                "Scalp maps",
                Presentation.eachDrawn(
                        fits,
                        Fitted::name,
                        one -> figures.of(one, one.name().equals(fits.get(0).name())))));
        List<String> cautions = cautions(fits);
        cautions.addAll(task.map(TaskResults::cautions).orElseGet(() -> whyUntested(fits, outputs.scope())));
        Methods methods = methods(outputs, fits);
        task.ifPresent(found -> found.narrate(methods));
        String finding = finding(ica, fits, channels)
                + kinds(fits)
                + task.map(found -> " " + found.finding()).orElse("");
        String text = Presentation.text(table)
                + task.map(found -> "\n" + Presentation.text(found.table())).orElse("");
        return Presentation.completed(
                new Published(
                        ComponentFiles.of(fits, channels),
                        new Report(finding, cautions, sections, methods),
                        text,
                        summary(fits),
                        null),
                outputs);
    }

    private static List<String> whyUntested(List<Fitted> fits, Scope scope) {
        if (!fits.stream().allMatch(one -> one.group().hasOneRate(scope))) {
            return List.of(
                    "Recordings that share a fit differ in rate, so its components get no spectrum, label or test. Set preprocess.resample.");
        } else if (fits.stream()
                        .flatMap(one -> one.classes().stream())
                        .distinct()
                        .count()
                < 2) {
            return List.of();
        } else if (scope.get(Pipeline.class).ica().fitsEachClass()) {
            return List.of(
                    "The classes are not compared by a test, because an ICA that is fitted to one class has seen the labels. Remove ica.by-class for that.");
        }
        return fits.stream().allMatch(one -> one.classes().size() < 2)
                ? List.of(
                        "No fit holds two classes, so the components are not compared between them. Set ica.fit: pooled for that.")
                : List.of();
    }

    private static String kinds(List<Fitted> fits) {
        Map<ComponentKind, Long> counts = fits.stream()
                .flatMap(one -> one.labels().stream())
                .collect(Collectors.groupingBy(ComponentLabel::kind, TreeMap::new, Collectors.counting()));
        return counts.isEmpty()
                ? ""
                : " The automatic labels are "
                        + Prose.list(counts.entrySet().stream()
                                .map(kind -> kind.getValue() + " " + Words.of(kind.getKey()))
                                .toList())
                        + ".";
    }

    /** NaN without dipoles. */
    private static double dipolarShare(List<Fitted> fits) {
        return Fitted.components(fits).stream()
                .flatMap(one -> one.dipole().stream())
                .mapToDouble(dipole -> dipole.isDipolar() ? 1 : 0)
                .average()
                .orElse(Double.NaN);
    }

    private static tech.tablesaw.api.Table summary(List<Fitted> fits) {
        return new ResultRows<>(List.of(fits))
                .whole("fits", List::size)
                .whole("converged", all -> all.size() - count(all, fit -> !fit.converged()))
                .number(
                        "mean_order",
                        all -> all.stream()
                                .mapToInt(one -> one.fit().order())
                                .average()
                                .orElseThrow())
                .number("dipolar_share", all -> dipolarShare(all))
                .table();
    }

    private static int count(List<Fitted> fits, Predicate<Decomposition> test) {
        return (int) fits.stream().map(Fitted::fit).filter(test).count();
    }

    private static String finding(IcaSettings ica, List<Fitted> fits, List<String> channels) {
        String orders =
                IcaMethods.range(fits.stream().map(one -> one.fit().order()).toList());
        String where = fits.size() == 1
                ? fits.get(0).name()
                : "each of " + fits.size() + " " + (ica.fitsEachClass() ? "fit" : Words.of(ica.fit())) + "s";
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

    private static NumberedTable table(List<Fitted> fits) {
        List<List<Cell>> rows = fits.stream()
                .map(one -> List.of(
                        Cell.text(one.name()),
                        Cell.count(one.fit().rank()),
                        Cell.count(one.fit().order()),
                        Cell.count(one.fit().samples()),
                        Cell.count(FixedOrderIca.samplesNeeded(one.fit().order())),
                        Cell.count(one.fit().iterations()),
                        Cell.text(one.fit().converged() ? "yes" : "no"),
                        Cell.percent(dipolarShare(List.of(one)))))
                .toList();
        return new NumberedTable(
                "fits",
                "The fits",
                "A reliable covariance of n components needs about 9.75 n (n + 1) independent samples. A component is dipolar if one dipole leaves at most 15% of its topography's variance.",
                List.of("data", "rank", "components", "samples", "needed", "iterations", "converged", "dipolar"),
                rows);
    }

    private static Methods methods(Outputs outputs, List<Fitted> fits) {
        Scope scope = outputs.scope();
        IcaSettings ica = scope.get(Pipeline.class).ica().resolved();
        Methods methods = IcaMethods.data(outputs);
        IcaMethods.sampling(scope.get(Pipeline.class), Sampling.isSelective(scope.get(Pipeline.class)), methods);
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
        methods.say(grouped + " decomposed" + (ica.fitsEachClass() ? ", each class alone," : "") + " into " + order
                        + " by " + IcaMethods.cited(ica, methods)
                        + ", with at most " + ica.iterations() + " iterations and a tolerance of "
                        + Numerals.significant(Objects.requireNonNull(ica.tolerance()), 6) + ".")
                .say("The number of samples was checked against the likelihood criterion "
                        + methods.cite(Citation.WINDOW_LENGTH) + ".");
        if (!Double.isNaN(dipolarShare(fits))) {
            methods.say(
                    "One equivalent current dipole was fitted to each component's topography in a four-shell spherical head "
                            + methods.cite(DIPOLARITY) + ".");
        }
        if (!fits.get(0).labels().isEmpty()) {
            methods.say(
                    "Components were labelled automatically, by fixed rules on their topography, spectrum, time course and dipole.");
        }
        Stability stability = fits.get(0).stability();
        return stability == null
                ? methods
                : methods.say("A component's stability was the share of " + stability.restarts()
                        + " further random starts that gave a component which correlated with it by at least 0.9 "
                        + methods.cite(Citation.ORDER_BY_CLUSTERING) + ".");
    }
}
