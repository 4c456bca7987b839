package org.icaflow.science.effects;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.science.features.Column;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.statistics.Clusters;
import org.icaflow.science.validate.Labels;
import org.icaflow.science.validate.RowOrigins;
import org.junit.jupiter.api.Test;

/** The expected figures are SciPy's, MNE's and statsmodels', from oracle.py beside the fixtures. */
class FeatureTestsTest {
    private static final double[][] VALUES =
            lines("values.txt").map(line -> numbers(line, 0)).toArray(double[][]::new);
    private static final Map<String, List<String>> IN_A_ROW =
            Map.of("E0", List.of("E1"), "E1", List.of("E0", "E2"), "E2", List.of("E1", "E3"), "E3", List.of("E2"));
    private static final List<Column> COLUMNS = IntStream.range(0, 24)
            .mapToObj(i -> Column.at(List.of("E" + i / 6), "at-" + i % 6, "amplitude", "µV")
                    .timed(i % 6 / 10.0))
            .toList();

    private static Stream<String> lines(String name) {
        try (InputStream in = FeatureTestsTest.class.getResourceAsStream(name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).lines();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static double[] numbers(String line, int skipped) {
        return Stream.of(line.split(" ", -1))
                .skip(skipped)
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private static double[] expected(String name) {
        return numbers(
                lines("expected.txt")
                        .filter(line -> line.startsWith(name + " "))
                        .findFirst()
                        .orElseThrow(),
                1);
    }

    private static Observations people(int count, IntUnaryOperator person, IntUnaryOperator label) {
        int[] rows = IntStream.range(0, count).toArray();
        return Observations.of(
                new RowOrigins(Arrays.stream(rows).map(person).toArray(), rows, rows, new double[count]),
                Labels.of(Arrays.stream(rows)
                        .mapToObj(row -> "c" + label.applyAsInt(row))
                        .toList()));
    }

    private static Effects test(Observations observations, double[][] values, double[]... covariates) {
        return new FeatureTests(
                        observations,
                        new FeatureMeans(COLUMNS.subList(0, values.length), values, values),
                        column -> true,
                        covariates)
                .run(IN_A_ROW, List.of(), new Seed(1));
    }

    private static void assertMatches(String design, Effects effects) {
        Effects.Contrast contrast = effects.contrasts().get(0);
        Family family = new Family(List.of(effects), true);
        assertThat(contrast.t()).containsExactly(expected(design + "-t"), within(1e-9));
        assertThat(contrast.p()).containsExactly(expected(design + "-p"), within(1e-9));
        assertThat(contrast.sizes()).containsExactly(expected(design + "-g"), within(1e-9));
        assertThat(Arrays.stream(contrast.p()).map(family::q).toArray())
                .containsExactly(expected(design + "-q"), within(1e-9));
        List<Clusters.Cluster> clusters = FeatureTests.clusters(
                        COLUMNS, IN_A_ROW, contrast.size().freedom())
                .orElseThrow()
                .find(contrast.t(), effects.heaviest());
        assertThat(clusters.stream().mapToDouble(Clusters.Cluster::mass).toArray())
                .containsExactly(expected(design + "-mass"), within(1e-8));
        assertWithinNoise(Arrays.stream(contrast.t()).map(family::familyWiseP).toArray(), expected(design + "-fwe"));
        assertWithinNoise(
                clusters.stream().mapToDouble(Clusters.Cluster::p).toArray(), expected(design + "-cluster-p"));
    }

    private static void assertWithinNoise(double[] found, double[] expected) {
        for (int i = 0; i < expected.length; i++) {
            assertThat(found[i])
                    .isCloseTo(
                            expected[i], within(3.5 * Math.sqrt(expected[i] * (1 - expected[i]) / 1024) + 2.0 / 1024));
        }
    }

    @Test
    void peopleWithBothClassesArePaired() {
        assertMatches("paired", test(people(24, row -> row / 2, row -> row % 2), VALUES));
    }

    @Test
    void groupsGetWelchsTest() {
        assertMatches("welch", test(people(24, row -> row, row -> row < 14 ? 0 : 1), VALUES));
    }

    @Test
    void moreClassesGetFAndEachAgainstTheRest() {
        Map.of(
                        "one-way",
                        people(24, row -> row, row -> row % 3),
                        "repeated",
                        people(24, row -> row / 3, row -> row % 3))
                .forEach((design, people) -> {
                    Effects effects = test(people, VALUES);
                    assertThat(effects.f()).containsExactly(expected(design + "-f"), within(1e-9));
                    assertThat(Arrays.stream(effects.f())
                                    .map(f -> FeatureTests.pValue(f, 2, people.residualFreedom()))
                                    .toArray())
                            .containsExactly(expected(design + "-p"), within(1e-9));
                    assertThat(effects.contrasts().get(2).t()).containsExactly(expected(design + "-t"), within(1e-9));
                });
    }

    private static double[] byRow(IntUnaryOperator value) {
        return IntStream.range(0, 24).map(value).asDoubleStream().toArray();
    }

    private static double[][] indicators(IntUnaryOperator level, int levels) {
        return IntStream.range(0, levels)
                .mapToObj(one -> byRow(row -> level.applyAsInt(row) == one ? 1 : 0))
                .toArray(double[][]::new);
    }

    private static Effects.Contrast assertLinear(String design, Effects effects) {
        Effects.Contrast contrast = effects.contrasts().get(0);
        assertThat(contrast.t()).as(design).containsExactly(expected(design + "-t"), within(1e-8));
        assertThat(contrast.p()).as(design).containsExactly(expected(design + "-p"), within(1e-9));
        assertThat(contrast.freedom()).as(design).containsOnly(expected(design + "-df"));
        return contrast;
    }

    @Test
    void covariatesTakeTheirDegreesOfFreedom() {
        double[] age = byRow(row -> row * 7 % 11 + 2 * (row % 2));
        double[][] sites = indicators(row -> row / 8, 3);
        Observations groups = people(24, row -> row, row -> row % 2);
        assertLinear("age-and-site", test(groups, VALUES, age, sites[0], sites[1], sites[2]));
        assertLinear("pairs", test(groups, VALUES, indicators(row -> row / 2, 12)));
        assertLinear("within", test(people(24, row -> row / 2, row -> row % 2), VALUES, age));
        assertThat(test(people(24, row -> row, row -> row % 3), VALUES, age).f())
                .containsExactly(expected("three-f"), within(1e-8));
    }

    @Test
    void aNumericTargetGetsPartialCorrelations() {
        int[] rows = IntStream.range(0, 24).toArray();
        Observations people = Observations.of(
                new RowOrigins(rows, rows, rows, new double[24]), Labels.ofNumbers(byRow(row -> row * row % 13)));
        assertThat(assertLinear("target", test(people, VALUES)).sizes())
                .containsExactly(expected("target-r"), within(1e-9));
        assertThat(assertLinear("partial", test(people, VALUES, byRow(row -> row * 7 % 11 + 2 * (row % 2))))
                        .sizes())
                .containsExactly(expected("partial-r"), within(1e-9));
    }

    /** Twelve pairs cost half of the degrees of freedom. Three standard errors of 5% of 200 studies are 9 studies. */
    @Test
    void noiseWithMatchedPairsKeepsItsFamilyWiseError() {
        Observations groups = people(24, row -> row, row -> row % 2);
        Random random = new Random(1);
        long alarms = IntStream.range(0, 200)
                .filter(study -> {
                    double[][] noise = new double[23][];
                    Arrays.setAll(
                            noise,
                            feature -> DoubleStream.generate(random::nextGaussian)
                                    .limit(24)
                                    .toArray());
                    Effects effects = new FeatureTests(
                                    groups,
                                    new FeatureMeans(Collections.nCopies(23, Column.unplaced("x", "x")), noise, noise),
                                    column -> true,
                                    indicators(row -> row / 2, 12))
                            .run(Map.of(), List.of(), new Seed(study));
                    return new Family(List.of(effects), true)
                                    .familyWiseP(Statistic.largest(
                                            effects.contrasts().get(0).t()))
                            <= 0.05;
                })
                .count();
        assertThat(alarms).isBetween(1L, 19L);
    }

    @Test
    void eachFamilyIsCorrectedAlone() {
        Observations people = people(24, row -> row / 2, row -> row % 2);
        Effects parted = new FeatureTests(
                        people,
                        new FeatureMeans(COLUMNS, VALUES, VALUES),
                        column -> column.name().startsWith("E0"),
                        new double[0][])
                .run(IN_A_ROW, List.of(), new Seed(1));
        assertThat(new Family(List.of(parted), true).threshold())
                .isEqualTo(new Family(List.of(test(people, Arrays.copyOf(VALUES, 6))), true).threshold());
        assertThat(new Family(List.of(parted), false).threshold())
                .isEqualTo(new Family(List.of(test(people, Arrays.copyOfRange(VALUES, 6, 24))), true).threshold());
    }

    @Test
    void theCorrectionRunsOverAllInputs() {
        Observations people = people(24, row -> row / 2, row -> row % 2);
        Family whole = new Family(List.of(test(people, VALUES)), true);
        Family joined = new Family(
                List.of(test(people, Arrays.copyOf(VALUES, 9)), test(people, Arrays.copyOfRange(VALUES, 9, 24))), true);
        assertThat(joined.familyWiseP(3)).isEqualTo(whole.familyWiseP(3));
        assertThat(joined.size()).isEqualTo(24);
        assertThat(whole.familyWiseP(whole.threshold())).isGreaterThan(0.05);
        assertThat(whole.familyWiseP(whole.threshold() + 1e-6)).isLessThanOrEqualTo(0.05);
    }

    @Test
    void aConstantFeatureIsNotTestedAndAPerfectOneStaysFinite() {
        double[] rounding = IntStream.range(0, 24)
                .mapToDouble(row -> row % 2 == 0 ? 0.3 : 0.1 + 0.2)
                .toArray();
        Effects effects = test(people(24, row -> row, row -> row % 2), new double[][] {
            rounding, IntStream.range(0, 24).mapToDouble(row -> row % 2).toArray()
        });
        double[] t = effects.contrasts().get(0).t();
        assertThat(t[0]).isNaN();
        assertThat(t[1]).isFinite().isGreaterThan(1000);
        assertThat(new Family(List.of(effects), true).size()).isEqualTo(1);
    }

    @Test
    void theIntervalCoversTheTrueEffectAndTheDetectableOneIsFoundFourTimesInFive() {
        Random random = new Random(1);
        for (Observations people :
                List.of(people(30, row -> row / 2, row -> row % 2), people(30, row -> row, row -> row % 2))) {
            EffectSize size = EffectSize.of(people, 1, people.contrastFreedom(), 1);
            double truth = size.detectable(3);
            double shift = people.isPaired() ? truth * Math.sqrt(2) : truth;
            double[][] studies = new double[4000][];
            Arrays.setAll(
                    studies,
                    study -> IntStream.range(0, 30)
                            .mapToDouble(row -> random.nextGaussian() + shift * (row % 2))
                            .toArray());
            Statistic.Maps moments =
                    new ClassSums(people, studies).under(people.design().unitOf());
            assertThat(Arrays.stream(moments.t(1)).filter(t -> t > 3).count() / 4000.0)
                    .isCloseTo(0.8, within(0.025));
            assertThat(IntStream.range(0, 4000)
                                    .mapToDouble(
                                            study -> size.corrected(moments.standardised(1, study, Double.NaN, size)))
                                    .filter(g -> size.end(g, -1) <= truth && truth <= size.end(g, 1))
                                    .count()
                            / 4000.0)
                    .isCloseTo(0.95, within(0.02));
        }
    }
}
