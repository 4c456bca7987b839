package org.icaflow.analysis.ica.results;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.icaflow.base.Numerals;
import org.icaflow.base.Words;
import org.icaflow.report.Block;
import org.icaflow.report.Cell;
import org.icaflow.report.NumberedTable;
import org.icaflow.report.Prose;
import org.icaflow.report.Section;
import org.icaflow.report.methods.Citation;
import org.icaflow.report.methods.Methods;
import org.icaflow.science.ica.ComponentKind;
import org.icaflow.science.ica.task.ClassContrast;
import org.icaflow.science.ica.task.ClassContrast.Difference;

/** Which components differ between the classes, in words and figures. */
final class TaskResults {
    private static final int LEAST_LISTED = 10;
    private static final int MOST_NAMED = 3;
    private static final int MOST_DRAWN = 6;
    private static final double STABLE = 0.8;
    private static final Citation MAXIMUM_STATISTIC = new Citation(
            "Nichols and Holmes, 2002",
            "Nichols TE, Holmes AP (2002). Nonparametric permutation tests for functional neuroimaging: a primer with examples. Human Brain Mapping 15(1), 1-25.");

    private final List<Fitted> tested;
    private final List<Component> ranked;
    private final List<Component> differing;

    private TaskResults(List<Fitted> tested) {
        this.tested = tested;
        ranked = Fitted.components(tested).stream()
                .sorted(Comparator.comparingDouble(one -> -one.ofDifference(Difference::statistic)))
                .toList();
        differing = ranked.stream().filter(Component::differs).toList();
    }

    /** Empty where no fit holds two classes. */
    static Optional<TaskResults> of(List<Fitted> fits) {
        return Optional.of(
                        fits.stream().filter(one -> one.contrast().isPresent()).toList())
                .filter(some -> !some.isEmpty())
                .map(TaskResults::new);
    }

    private String name(Component one) {
        return "component " + one.number()
                + (tested.size() > 1 ? " of " + one.of().name() : "");
    }

    private static String p(Component one) {
        return Numerals.significant(one.familyWise(), 2);
    }

    String finding() {
        if (differing.isEmpty()) {
            return "No component differs between the classes after correction; the nearest is " + name(ranked.get(0))
                    + " (p = " + p(ranked.get(0)) + ").";
        }
        List<String> named = differing.stream()
                .limit(MOST_NAMED)
                .map(one -> name(one) + " in its " + one.measure() + " (p = " + p(one) + ")")
                .toList();
        return "After correction, " + Words.count(differing.size(), "component")
                + (differing.size() == 1 ? " differs" : " differ") + " between the classes"
                + (differing.size() > MOST_NAMED ? ", most of all " : ": ") + Prose.list(named) + ".";
    }

    List<String> cautions() {
        List<String> cautions = new ArrayList<>();
        if (!ClassContrast.canBeSignificant(tested.get(0).maxima())) {
            cautions.add(
                    "There are too few " + levels()
                            + " to permute, so no component can reach p = 0.05. Fit more recordings together with ica.fit: subject or pooled.");
        }
        List<String> artefacts = differing.stream()
                .filter(one -> one.label()
                        .filter(label -> label.kind() != ComponentKind.BRAIN && label.kind() != ComponentKind.OTHER)
                        .isPresent())
                .map(one -> name(one) + " (" + one.kind() + ")")
                .toList();
        if (!artefacts.isEmpty()) {
            cautions.add("The classes differ in what looks like an artefact: " + Prose.list(artefacts)
                    + ". A classifier could tell them apart by that alone.");
        }
        List<String> unstable = differing.stream()
                .filter(one -> one.stability() < STABLE)
                .map(this::name)
                .toList();
        if (!unstable.isEmpty()) {
            cautions.add(
                    "Fewer than 80% of the restarts found " + Prose.list(unstable)
                            + " again. The difference is in the data, but another seed may give it to a component with another map.");
        }
        return cautions;
    }

    private String levels() {
        return Prose.list(tested.stream()
                .map(one -> one.contrast().orElseThrow().level())
                .distinct()
                .map(level -> switch (level) {
                    case TRIAL -> "trials within each recording";
                    case BLOCK -> "blocks of trials within each recording";
                    case RECORDING -> "recordings within each subject";
                    case SUBJECT -> "subjects";
                })
                .toList());
    }

    NumberedTable table() {
        List<List<Cell>> rows = ranked.stream()
                .limit(Math.max(LEAST_LISTED, differing.size()))
                .map(one -> List.of(
                        Cell.text(name(one)),
                        Cell.text(one.kind()),
                        Cell.text(one.measure()),
                        Cell.text(one.highestClass()),
                        Cell.percent(one.ofDifference(Difference::share)),
                        one.differs() ? Cell.number(p(one)).emphasised() : Cell.number(p(one)),
                        Cell.percent(one.stability())))
                .toList();
        String stability = tested.get(0).stability() == null
                ? "There were no restarts, so stability is not measured."
                : "Stability is the share of the restarts that found the component again.";
        return new NumberedTable(
                "task",
                "The components that differ most between the classes",
                "Explained is the share of the measure's variance that lies between the classes. The p-value is corrected for every measure, component and fit. "
                        + stability,
                List.of("component", "label", "differs most in", "highest in", "explained", "corrected p", "stability"),
                rows);
    }

    Section section(ComponentFigures figures) {
        List<Block> blocks = new ArrayList<>(List.of(
                new Block.Paragraph(
                        "The ICA saw no labels. They were permuted among the " + levels()
                                + ". Unless subjects were permuted, or their recordings, a difference holds for these recordings and need not hold for new people."),
                table()));
        for (Component one : ranked.subList(0, Math.max(1, Math.min(MOST_DRAWN, differing.size())))) {
            blocks.add(new Block.Gallery(
                    Stream.concat(Stream.of(figures.map(one, "task")), ComponentFigures.curves(one, "task").stream())
                            .toList()));
        }
        return new Section("Components and the task", blocks);
    }

    void narrate(Methods methods) {
        methods.say("Each component's log power in five bands"
                + (tested.get(0).responses().isPresent()
                        ? " and its mean amplitude in up to 20 windows around the event"
                        : "")
                + " were compared between the classes by analysis of variance. The family-wise error over all measures and components was controlled by the largest statistic of each of "
                + tested.get(0).maxima().length + " permutations of the labels among the " + levels() + " "
                + methods.cite(MAXIMUM_STATISTIC) + ".");
    }
}
