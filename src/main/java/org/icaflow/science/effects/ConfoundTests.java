package org.icaflow.science.effects;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Gamma;
import org.icaflow.base.Numerals;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.statistics.Design;
import org.icaflow.science.statistics.Timeline;
import org.icaflow.science.validate.Labels;
import org.icaflow.science.validate.RowOrigins;

/**
 * Tests whether a property, such as the gain, tells the labels alone. The statistic is t on ranks, so that one odd
 * recording neither makes a confound nor hides one.
 */
public final class ConfoundTests {
    /** A property whose error alone is this share of chance's is a suspect even if it does not survive correction. */
    private static final double NEARLY_PERFECT = 0.2;

    /** Runs of one class that are longer on average are blocks by design, whose places are no trend. */
    private static final double LONG_RUNS = 4;

    private final Observations observations;
    private final Timeline timeline;
    private final Labels labels;
    private final int[] rows;

    /** @param statistics under the true labels, and then under each relabelling */
    private record Tested(Property property, double[][] terms, int leading, double[] statistics) {}

    public ConfoundTests(RowOrigins layout, Labels labels) {
        observations = Observations.of(layout, labels);
        timeline = Observations.timeline(layout);
        this.labels = labels;
        rows = Indices.where(layout.rows(), row -> observations.observationOf()[row] != Observations.LEFT_OUT);
    }

    /** What {@link Confound#alone} is for a property that tells nothing. */
    public double chance() {
        return 1 - 1.0 / observations.classes();
    }

    /** Where labels change within recordings, the time within them is tested too. */
    public List<Confound> run(List<Property> given, Seed seed) {
        List<Property> properties = new ArrayList<>(given);
        time().ifPresent(properties::add);
        List<int[]> labellings = new ArrayList<>();
        if (observations.isTestable()) {
            labellings.add(observations.design().unitOf());
            labellings.addAll(observations.relabellings(seed));
        }
        List<Tested> all = properties.stream()
                .map(property -> tested(property, labellings))
                .toList();
        double[] largest = new double[labellings.size()];
        List<Tested> counted =
                all.stream().filter(one -> one.property.harmless().isEmpty()).toList();
        counted.forEach(one -> Arrays.setAll(largest, i -> Math.max(largest[i], one.statistics[i])));
        return all.stream().map(one -> judged(one, largest, counted.size())).toList();
    }

    private Optional<Property> time() {
        double[] places = timeline.places();
        Design.Level level = design().level();
        if (level == Design.Level.PERSON
                || level == Design.Level.RECORDING
                || Arrays.stream(places).anyMatch(Double::isNaN)) {
            return Optional.empty();
        }
        boolean inseparable = labels.numbers() == null && timeline.hasOneOrderOfBlocks(labels.classOf());
        return Optional.of(Property.number(
                "time",
                inseparable
                        ? "time, since every recording has the same order of blocks"
                        : "the time within the recordings",
                inseparable ? Control.NONE : Control.DETRENDED,
                "",
                Property.Gap.ANY,
                Adjustment.trend(places)));
    }

    private Design design() {
        double[] numbers = labels.numbers();
        return numbers == null ? Design.ofClasses(timeline, labels.classOf()) : Design.ofNumbers(timeline, numbers);
    }

    private Tested tested(Property property, List<int[]> labellings) {
        double[][] terms = observations.means(property.terms());
        double[][] ranks = Stream.of(terms, observations.means(property.witnesses()))
                .flatMap(Arrays::stream)
                .map(ConfoundTests::ranks)
                .toArray(double[][]::new);
        double[] statistics = new double[labellings.size()];
        if (labellings.isEmpty()
                || Arrays.stream(observations.centred(ranks)).allMatch(own -> Statistic.largest(own) == 0)) {
            return new Tested(property, terms, 0, statistics);
        }
        Statistic statistic = new PartialT(observations, new double[0][]).of(ranks);
        Arrays.setAll(statistics, i -> Statistic.largest(strengths(statistic.under(labellings.get(i)), terms.length)));
        return new Tested(
                property,
                terms,
                Vectors.indexOfLargest(strengths(statistic.under(labellings.get(0)), terms.length)),
                statistics);
    }

    /** By term, its largest |t| in any contrast. */
    private double[] strengths(Statistic.Maps maps, int terms) {
        double[] strengths = new double[terms];
        for (int label : observations.contrasts()) {
            double[] t = maps.t(label);
            Arrays.setAll(
                    strengths,
                    term -> Statistic.largest(strengths[term], Statistic.both(t[term], t[t.length - terms + term])));
        }
        return strengths;
    }

    private Confound judged(Tested tested, double[] largest, int family) {
        Property property = tested.property;
        double p = pValue(tested.statistics, tested.statistics);
        double familyWise = property.harmless().isEmpty() ? pValue(tested.statistics, largest) : Double.NaN;
        if (property.control() == Control.DETRENDED) {
            double own = trendsOfTheirOwn();
            p = Math.min(1, 2 * Math.min(p, own));
            familyWise = Math.max(p, Math.min(familyWise, (family + 1) * own));
        }
        double[][] filled =
                Arrays.stream(property.terms()).map(ConfoundTests::filled).toArray(double[][]::new);
        double alone = observations.isTestable()
                ? alone(property.levels().isEmpty() ? new double[][] {filled[tested.leading]} : filled)
                : Double.NaN;
        double[] medians = Arrays.stream(observations.groups())
                .mapToDouble(own -> Descriptive.median(Indices.pick(tested.terms[tested.leading], own)))
                .toArray();
        DoubleSummaryStatistics range =
                Arrays.stream(medians).filter(Double::isFinite).summaryStatistics();
        boolean nearlyPerfect =
                labels.numbers() == null ? alone <= NEARLY_PERFECT * chance() : alone >= 1 - NEARLY_PERFECT;
        boolean suspect = property.control() == Control.NONE
                || familyWise <= Design.ALPHA
                || (property.harmless().isEmpty() && p <= Design.ALPHA && nearlyPerfect);
        if (property.control() == Control.EQUAL_AMPLITUDE) {
            filled = new double[][] {
                Arrays.stream(filled[0]).map(StrictMath::log).toArray()
            };
        }
        return new Confound(
                property.name(),
                property.words(),
                property.control(),
                suspect ? filled : new double[0][],
                p,
                familyWise,
                alone,
                property.matters().between(range.getMin(), range.getMax()),
                suspect,
                property.harmless(),
                property.personal() && !suspect ? List.of() : typical(tested, medians),
                property.personal());
    }

    private static double pValue(double[] own, double[] all) {
        return own.length == 0 ? Double.NaN : Design.pValue(own[0], Arrays.copyOfRange(all, 1, all.length));
    }

    /**
     * A personal model can use a trend that runs one way in some people and the other way in others. This is the p of
     * Kruskal and Wallis's test of the events' order, summed over the recordings.
     */
    private double trendsOfTheirOwn() {
        double[] numbers = labels.numbers();
        int[] groupOf = numbers == null ? labels.classOf() : Observations.halves(numbers, timeline.recordings());
        double sum = 0;
        int freedom = 0;
        for (int[] events : timeline.events()) {
            double n = events.length;
            int[][] groups = Indices.members(Indices.renumbered(Indices.pick(groupOf, events)));
            for (int[] own : groups) {
                double shift = Arrays.stream(own).average().orElseThrow() - (n - 1) / 2;
                sum += 12 * own.length * shift * shift / (n * (n + 1));
            }
            freedom += groups.length - 1;
        }
        // This p takes the events for independent, which those of blocks or of a drifting number are not.
        boolean blocks = timeline.isBlocked(groupOf)
                && (numbers != null
                        || Indices.groupCount(timeline.trials())
                                >= LONG_RUNS * Indices.groupCount(timeline.runs(groupOf)));
        return freedom == 0 || blocks ? 1 : Gamma.regularizedGammaQ(freedom / 2.0, sum / 2);
    }

    private List<String> typical(Tested tested, double[] medians) {
        Property property = tested.property;
        List<String> typical = new ArrayList<>();
        for (int[] own : observations.groups()) {
            double median = medians[typical.size()];
            double[] shares = Arrays.stream(tested.terms)
                    .mapToDouble(term -> Arrays.stream(Indices.pick(term, own))
                            .filter(Double::isFinite)
                            .average()
                            .orElse(0))
                    .toArray();
            int commonest = Vectors.indexOfLargest(shares);
            if (Double.isNaN(median)) {
                typical.add("none");
            } else if (property.levels().isEmpty()) {
                typical.add((Numerals.significant(median, median < 1000 ? 3 : 5) + " " + property.unit()).strip());
            } else {
                typical.add((shares[commonest] > 0.995 ? "" : Math.round(100 * shares[commonest]) + "% ")
                        + property.levels().get(commonest));
            }
        }
        return typical;
    }

    /** A missing value becomes the median. */
    private static double[] filled(double[] values) {
        double median = Descriptive.median(values);
        return Arrays.stream(values)
                .map(value -> Double.isFinite(value) ? value : Double.isNaN(median) ? 0 : median)
                .toArray();
    }

    /** Means of equal values differ in their last digits, and still tie. */
    private static double[] ranks(double[] values) {
        return Descriptive.ranks(
                Arrays.stream(filled(values)).map(value -> (float) value + 0.0).toArray());
    }

    /**
     * It judges single rows, as the headline does. Each goes to the class whose mean rank is nearest, without the row's
     * own person or recording. A tie is shared.
     */
    private double alone(double[][] terms) {
        int[] unitOf = Indices.pick(observations.observationOf(), rows);
        int[] stratumOf = Indices.pick(observations.design().stratumOf(), unitOf);
        double[][] own =
                Arrays.stream(terms).map(term -> Indices.pick(term, rows)).toArray(double[][]::new);
        double[][] ranks = Arrays.stream(Observations.centred(own, stratumOf))
                .map(ConfoundTests::ranks)
                .toArray(double[][]::new);
        double[] numbers = labels.numbers();
        if (numbers != null) {
            double[] target = ranks(Observations.centred(new double[][] {Indices.pick(numbers, rows)}, stratumOf)[0]);
            return Statistic.largest(Arrays.stream(ranks)
                    .mapToDouble(term -> Descriptive.correlation(term, target))
                    .toArray());
        }
        int classes = observations.classes();
        int[] classOf = Indices.pick(labels.classOf(), rows);
        int[] heldOut = observations.strata() > 2 ? stratumOf : unitOf;
        double[] weights = Indices.equalisingWeights(unitOf);
        // The weights come last. The last group holds the sums of all.
        int all = Indices.groupCount(heldOut);
        double[][][] sums = new double[all + 1][classes][ranks.length + 1];
        for (int row = 0; row < rows.length; row++) {
            for (int term = 0; term <= ranks.length; term++) {
                double value = weights[row] * (term < ranks.length ? ranks[term][row] : 1);
                sums[heldOut[row]][classOf[row]][term] += value;
                sums[all][classOf[row]][term] += value;
            }
        }
        double right = 0;
        for (int row = 0; row < rows.length; row++) {
            double[] distances = new double[classes];
            for (int label = 0; label < classes; label++) {
                double[] others = Vectors.minus(sums[all][label], sums[heldOut[row]][label]);
                for (int term = 0; term < ranks.length; term++) {
                    double gap = ranks[term][row] - others[term] / others[ranks.length];
                    distances[label] += gap * gap;
                }
            }
            double nearest =
                    Arrays.stream(distances).filter(Double::isFinite).min().orElse(0) * (1 + 1e-9) + 1e-9;
            long tied = Arrays.stream(distances)
                    .filter(distance -> distance <= nearest)
                    .count();
            right += distances[classOf[row]] <= nearest
                    ? weights[row] / tied / sums[all][classOf[row]][ranks.length]
                    : 0;
        }
        // Leaving one out tilts the means against it, so a useless property would seem worse than guessing.
        return Math.min(chance(), Math.round(1e9 * (1 - right / classes)) / 1e9);
    }
}
