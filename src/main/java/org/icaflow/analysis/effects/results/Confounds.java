package org.icaflow.analysis.effects.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.publish.ResultFile;
import org.icaflow.analysis.publish.ResultRows;
import org.icaflow.engine.Outputs;
import org.icaflow.report.Block;
import org.icaflow.report.Cell;
import org.icaflow.report.NumberedTable;
import org.icaflow.report.Numerals;
import org.icaflow.report.Prose;
import org.icaflow.science.effects.ConfoundTests;
import org.icaflow.science.effects.FeatureTests;
import org.icaflow.science.effects.Observations;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.numeric.Vectors;

/** Which properties of the recordings tell the classes apart without the EEG. */
final class Confounds {
    private final StudyStructure design;
    private final List<Tested> all;

    /** @param terms by observations */
    private record Tested(Property property, double[][] terms, ConfoundTests.Result result) {}

    Confounds(Outputs outputs, StudyStructure design) {
        this.design = design;
        Observations observations = design.observations();
        List<Property> properties = new Properties(outputs, design.layout()).all();
        List<ConfoundTests.Candidate> candidates = properties.stream()
                .map(property -> new ConfoundTests.Candidate(
                        Arrays.stream(property.terms()).map(observations::means).toArray(double[][]::new),
                        property.harmless().isEmpty()))
                .toList();
        List<ConfoundTests.Result> results = ConfoundTests.run(
                observations,
                candidates,
                new Seed(outputs.scope().get(Pipeline.class).seed()).then("confounds"));
        all = IntStream.range(0, properties.size())
                .mapToObj(i -> new Tested(properties.get(i), candidates.get(i).terms(), results.get(i)))
                .toList();
    }

    private boolean isFlagged(Tested tested) {
        if (!(tested.result().familyWiseP() <= FeatureTests.ALPHA)) {
            return false;
        }
        DoubleSummaryStatistics medians = classes()
                .mapToDouble(label -> median(tested.terms()[0], label))
                .filter(Double::isFinite)
                .summaryStatistics();
        return tested.property().matters().between(medians.getMin(), medians.getMax());
    }

    ResultFile file() {
        return ResultFile.csv(
                "confounds.csv",
                new ResultRows<>(all)
                        .text("property", tested -> tested.property().name())
                        .number("balanced_error", tested -> tested.result().balancedError())
                        .number("p_value", tested -> tested.result().p())
                        .text("flagged", tested -> Boolean.toString(isFlagged(tested)))
                        .number("p_fwe", tested -> tested.result().familyWiseP())
                        .text("by_class", this::byClass)
                        .text("note", this::note)
                        .table());
    }

    List<String> cautions(double headline) {
        return all.stream()
                .filter(this::isFlagged)
                .map(tested -> "Possible confound: " + tested.property().words() + " differs between the classes ("
                        + byClass(tested) + "). Alone it tells them apart with "
                        + Numerals.percent(tested.result().balancedError()) + " balanced error (corrected p = "
                        + Numerals.significant(tested.result().familyWiseP(), 2)
                        + "), beside the headline's " + Numerals.percent(headline) + ". "
                        + tested.property().advice())
                .toList();
    }

    /** Empty where nothing is known or can be tested. */
    List<Block> blocks() {
        if (all.isEmpty() || !design.observations().isTestable()) {
            return List.of();
        }
        List<String> flagged = all.stream()
                .filter(this::isFlagged)
                .map(tested -> tested.property().words())
                .toList();
        List<String> headings = new ArrayList<>(List.of("Property"));
        classes().mapToObj(design::name).forEach(headings::add);
        headings.addAll(List.of("Balanced error", "p", "Corrected p", "Flagged"));
        NumberedTable table = new NumberedTable(
                "confounding-properties",
                "Could something other than the EEG tell the classes apart",
                "Each class's median, or its commonest value; for a column of the manifest, only if it is flagged.  The balanced error is that of the property alone, leaving out one "
                        + design.unit() + " at a time. The figures are in confounds.csv.",
                headings,
                all.stream().map(this::row).toList());
        return List.of(
                new Block.Paragraph(
                        flagged.isEmpty()
                                ? "Nothing that is known of the recordings, and that could reach the classifier, is flagged as separating the classes."
                                : "The classes differ in " + Prose.list(flagged)
                                        + ". That is a warning and no verdict: the classifier may or may not have used it."),
                table);
    }

    private List<Cell> row(Tested tested) {
        List<Cell> row = new ArrayList<>(List.of(Cell.text(tested.property().name())));
        classes().forEach(label -> row.add(Cell.number(typical(tested, label))));
        row.add(Cell.percent(tested.result().balancedError()));
        row.add(Cell.number(Numerals.significant(tested.result().p(), 2)));
        row.add(Cell.number(Numerals.significant(tested.result().familyWiseP(), 2)));
        row.add(
                isFlagged(tested)
                        ? Cell.text("yes").emphasised()
                        : Cell.text("no").noted(tested.result().p() <= FeatureTests.ALPHA ? note(tested) : ""));
        return row;
    }

    private String note(Tested tested) {
        return tested.result().familyWiseP() <= FeatureTests.ALPHA && !isFlagged(tested)
                ? "the difference is small"
                : tested.property().harmless();
    }

    private String byClass(Tested tested) {
        return classes()
                .mapToObj(label -> design.name(label) + ": " + typical(tested, label))
                .collect(Collectors.joining("; "));
    }

    private String typical(Tested tested, int label) {
        Property property = tested.property();
        if (property.personal() && !isFlagged(tested)) {
            return "not shown";
        } else if (property.coding().isNumeric()) {
            double median = median(tested.terms()[0], label);
            return Double.isNaN(median)
                    ? "none"
                    : Numerals.significant(median, median < 1000 ? 3 : 5)
                            + (property.unit().isEmpty() || property.unit().equals("%") ? "" : " ")
                            + property.unit();
        }
        double[] shares = Arrays.stream(tested.terms())
                .mapToDouble(term -> Arrays.stream(known(term, label)).average().orElse(0))
                .toArray();
        int commonest = Vectors.indexOfLargest(shares);
        return shares[commonest] == 0
                ? "none"
                : (shares[commonest] > 0.995 ? "" : Math.round(100 * shares[commonest]) + "% ")
                        + property.coding().levels().get(commonest);
    }

    private double median(double[] values, int label) {
        return new Median().evaluate(known(values, label));
    }

    private double[] known(double[] values, int label) {
        return IntStream.range(0, values.length)
                .filter(one -> design.observations().classOf()[one] == label)
                .mapToDouble(one -> values[one])
                .filter(Double::isFinite)
                .toArray();
    }

    private IntStream classes() {
        return IntStream.range(0, design.observations().classes());
    }
}
