package org.icaflow.analysis.ica.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.icaflow.analysis.ica.IcaLabelsStage;
import org.icaflow.base.Numerals;
import org.icaflow.base.Words;
import org.icaflow.report.Block;
import org.icaflow.report.Cell;
import org.icaflow.report.Figure;
import org.icaflow.report.NumberedTable;
import org.icaflow.report.figure.Chart;
import org.icaflow.report.figure.Scale;
import org.icaflow.report.figure.ScalpMap;
import org.icaflow.report.figure.Traces;
import org.icaflow.science.dipole.Dipole;
import org.icaflow.science.dipole.SphericalHead;
import org.icaflow.science.ica.ComponentKind;
import org.icaflow.science.ica.labels.ComponentLabel;
import org.icaflow.science.numeric.Matrix;

/** Draws the components of a fit. */
final class ComponentFigures {
    /** More would make the page slow; the result files hold the curves of all. */
    private static final int MOST_IN_DETAIL = 20;

    static final String PATTERN = "µV per standard deviation";

    private final ScalpMap map;

    ComponentFigures(List<String> channels) {
        map = new ScalpMap(channels);
    }

    List<Block> of(Fitted one, boolean inDetail) {
        List<Component> components = one.components();
        List<Block> blocks = new ArrayList<>();
        blocks.add(
                new Block.Paragraph(
                        "Each map shows the microvolts that one standard deviation of a component of " + one.name()
                                + " puts on the channels. Blinks lie over the forehead, muscle at the rim, and a bad contact on one electrode. The labels are"
                                + " automatic, by stated rules, so check them against the maps. The section clean removes components by number or by label."));
        blocks.add(new Block.Gallery(components.stream()
                .map(component -> map(component, "component"))
                .toList()));
        IcaLabelsStage.Excerpt excerpt = one.excerpt();
        if (excerpt != null) {
            List<String> names = components.stream()
                    .map(component -> (component.number() + " " + component.kind()).strip())
                    .toList();
            blocks.add(new Figure(
                    one.name() + "-courses",
                    "The components of " + one.name() + " over time",
                    "The first seconds of the samples that were fitted. Blinks are slow single waves, muscle is a dense burst, and the heart a regular spike.",
                    Traces.draw(names, excerpt.courses(), 0, excerpt.rate(), "standard deviations", List.of())));
        }
        List<Figure> overview = new ArrayList<>(List.of(new Figure(
                one.name() + "-variance",
                "What each component of " + one.name() + " holds",
                "",
                new Chart("Component", Scale.WHOLE, "Share of the variance", Scale.PERCENT)
                        .bars(
                                "",
                                Presentation.counting(1, components.size()),
                                one.fit().varianceShares())
                        .draw())));
        if (components.stream()
                .anyMatch(component ->
                        component.dipole().filter(Dipole::isDipolar).isPresent())) {
            overview.add(dipoles(one));
        }
        blocks.add(new Block.Gallery(overview));
        if (!one.labels().isEmpty()) {
            blocks.add(
                    new Block.Folded("The label and dipole of each component of " + one.name(), List.of(labels(one))));
        }
        if (inDetail && !one.labels().isEmpty()) {
            List<Component> first = components.stream().limit(MOST_IN_DETAIL).toList();
            blocks.add(new Block.Folded(
                    (one.responses().isPresent() ? "The spectra and event-locked responses" : "The spectra")
                            + " of the first " + Words.count(first.size(), "component"),
                    List.of(new Block.Gallery(first.stream()
                            .flatMap(component -> curves(component, "component").stream())
                            .toList()))));
        }
        return blocks;
    }

    Figure map(Component one, String stem) {
        String caption = (one.kind().isEmpty() ? "" : "Label: " + one.kind() + ". ") + "Variance: "
                + Numerals.percent(one.varianceShare())
                + one.dipole()
                        .map(dipole -> ". Dipole leaves " + Numerals.percent(dipole.residualVariance()))
                        .orElse("");
        return new Figure(name(one, stem), "Component " + one.number(), caption, map.map(PATTERN, one.pattern()));
    }

    private static String name(Component one, String stem) {
        return one.of().name() + "-" + stem + "-" + one.number();
    }

    static List<Figure> curves(Component one, String stem) {
        List<Figure> figures = new ArrayList<>();
        String title = "Component " + one.number() + ", ";
        one.label()
                .ifPresent(label -> figures.add(new Figure(
                        name(one, stem) + "-spectrum",
                        title + "spectrum",
                        "",
                        Presentation.withSpectrum(
                                        new Chart(
                                                "Frequency (Hz)",
                                                Scale.LINEAR,
                                                "Share of the variance per Hz",
                                                Scale.LOG),
                                        "",
                                        label.spectrum())
                                .draw())));
        one.of().responses().ifPresent(responses -> {
            figures.add(new Figure(
                    name(one, stem) + "-mean",
                    title + "event-locked mean",
                    "",
                    byClass(one, responses.times(), responses.means(), "Standard deviations")
                            .draw()));
            figures.add(new Figure(
                    name(one, stem) + "-power",
                    title + "event-locked power",
                    "",
                    byClass(one, responses.times(), responses.powers(), "Variance about the mean")
                            .includeY(0)
                            .draw()));
        });
        return figures;
    }

    private static Chart byClass(Component one, double[] times, List<Matrix> values, String unit) {
        Chart chart = new Chart("Seconds from the onset", Scale.LINEAR, unit, Scale.LINEAR);
        for (int label = 0; label < values.size(); label++) {
            chart.line(one.of().classes().get(label), times, values.get(label).row(one.index()));
        }
        return chart;
    }

    private static Figure dipoles(Fitted one) {
        double radius = SphericalHead.RADIUS;
        Chart chart = new Chart("Left to right (mm)", Scale.LINEAR, "Back to front (mm)", Scale.LINEAR)
                .within(new Chart.Window(-1.4 * radius, 1.4 * radius, -1.05 * radius, 1.05 * radius));
        double[] angles = IntStream.rangeClosed(0, 72)
                .mapToDouble(step -> Math.toRadians(5.0 * step))
                .toArray();
        chart.line(
                "scalp",
                Arrays.stream(angles).map(a -> radius * StrictMath.cos(a)).toArray(),
                Arrays.stream(angles).map(a -> radius * StrictMath.sin(a)).toArray());
        for (boolean brain : new boolean[] {true, false}) {
            List<Dipole> dipoles = one.labels().stream()
                    .filter(label -> (label.kind() == ComponentKind.BRAIN) == brain)
                    .map(ComponentLabel::dipole)
                    .filter(dipole -> dipole != null && dipole.isDipolar())
                    .toList();
            chart.points(
                    brain ? "brain" : "artefact",
                    dipoles.stream().mapToDouble(dipole -> dipole.place().x()).toArray(),
                    dipoles.stream().mapToDouble(dipole -> dipole.place().y()).toArray());
        }
        return new Figure(
                one.name() + "-dipoles",
                "The dipoles of " + one.name() + ", from above",
                "Those that leave at most 15% of their topography's variance. The head is a sphere, so the places are rough.",
                chart.draw());
    }

    private static NumberedTable labels(Fitted one) {
        List<List<Cell>> rows = one.components().stream()
                .map(component -> List.of(
                        Cell.count(component.number()),
                        Cell.text(component.kind()),
                        Cell.text(component.reason()),
                        Cell.number(component
                                .dipole()
                                .map(Dipole::place)
                                .map(at -> Math.round(at.x()) + ", " + Math.round(at.y()) + ", " + Math.round(at.z()))
                                .orElse("")),
                        Cell.percent(component.ofDipole(Dipole::residualVariance)),
                        Cell.percent(component.stability())))
                .toList();
        return new NumberedTable(
                one.name() + "-labels",
                "The components of " + one.name(),
                "A dipole's place is in millimetres to the right, to the front and upwards from the centre of the head. Stability is the share of the restarts that found the component again.",
                List.of("component", "automatic label", "because", "dipole", "residual variance", "stability"),
                rows);
    }
}
