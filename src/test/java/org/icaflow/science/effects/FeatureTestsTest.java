package org.icaflow.science.effects;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.science.features.Column;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.validate.Labels;
import org.icaflow.science.validate.RowOrigins;
import org.junit.jupiter.api.Test;

/** The expected figures are SciPy's and MNE's, from oracle.py beside the fixtures. */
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
        return new FeatureTests(observations, COLUMNS.subList(0, values.length), values, covariates)
                .run(IN_A_ROW, new Seed(1));
    }

    private static void assertMatches(String design, Effects effects) {
        Effects.Contrast contrast = effects.contrasts().get(0);
        Family family = new Family(List.of(effects));
        assertThat(contrast.t()).containsExactly(expected(design + "-t"), within(1e-9));
        assertThat(contrast.p()).containsExactly(expected(design + "-p"), within(1e-9));
        assertThat(contrast.g()).containsExactly(expected(design + "-g"), within(1e-9));
        assertThat(Arrays.stream(contrast.p()).map(family::q).toArray())
                .containsExactly(expected(design + "-q"), within(1e-9));
        assertThat(effects.clusters().stream()
                        .mapToDouble(Effects.Cluster::mass)
                        .toArray())
                .containsExactly(expected(design + "-mass"), within(1e-8));
        assertWithinNoise(Arrays.stream(contrast.t()).map(family::familyWiseP).toArray(), expected(design + "-fwe"));
        assertWithinNoise(
                effects.clusters().stream().mapToDouble(Effects.Cluster::p).toArray(), expected(design + "-cluster-p"));
    }

    private static void assertWithinNoise(double[] found, double[] expected) {
        for (int i = 0; i < expected.length; i++) {
            assertThat(found[i])
                    .isCloseTo(
                            expected[i],
                            within(3.5 * Math.sqrt(expected[i] * (1 - expected[i]) / Relabellings.MOST)
                                    + 2.0 / Relabellings.MOST));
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

    @Test
    void fewPermutationsAreAllTriedOnce() {
        Map.of(
                        64,
                        people(12, row -> row / 2, row -> row % 2),
                        126,
                        people(9, row -> row, row -> row % 2),
                        1296,
                        people(12, row -> row / 3, row -> row % 3))
                .forEach((count, people) -> assertThat(Arrays.stream(Relabellings.of(people, new Seed(1)))
                                .map(Arrays::toString))
                        .hasSize(count)
                        .doesNotHaveDuplicates());
    }

    @Test
    void theCorrectionRunsOverAllInputs() {
        Observations people = people(24, row -> row / 2, row -> row % 2);
        Family whole = new Family(List.of(test(people, VALUES)));
        Family joined = new Family(
                List.of(test(people, Arrays.copyOf(VALUES, 9)), test(people, Arrays.copyOfRange(VALUES, 9, 24))));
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
        assertThat(new Family(List.of(effects)).size()).isEqualTo(1);
    }

    @Test
    void aCovariateTakesAwayWhatItExplains() {
        Observations people = people(24, row -> row, row -> row % 2);
        double[] age = IntStream.range(0, 24)
                .mapToDouble(row -> 30 + 20 * (row % 2) + 5 * VALUES[0][row])
                .toArray();
        double[][] feature = {
            IntStream.range(0, 24)
                    .mapToDouble(row -> age[row] / 2 + VALUES[5][row])
                    .toArray()
        };
        assertThat(test(people, feature).contrasts().get(0).p()[0]).isLessThan(1e-4);
        assertThat(test(people, feature, age).contrasts().get(0).p()[0]).isGreaterThan(0.2);
    }

    @Test
    void theIntervalCoversTheTrueEffectAndTheDetectableOneIsFoundFourTimesInFive() {
        Random random = new Random(1);
        for (Observations people :
                List.of(people(30, row -> row / 2, row -> row % 2), people(30, row -> row, row -> row % 2))) {
            EffectSize size = EffectSize.of(people, 1);
            double truth = size.detectable(3);
            double shift = people.isPaired() ? truth * Math.sqrt(2) : truth;
            double[][] studies = new double[4000][];
            Arrays.setAll(
                    studies,
                    study -> people.centred(IntStream.range(0, 30)
                            .mapToDouble(row -> random.nextGaussian() + shift * (row % 2))
                            .toArray()));
            ClassSums moments = new ClassSums.Sample(people, studies).under(people.classOf());
            assertThat(Arrays.stream(moments.t(1)).filter(t -> t > 3).count() / 4000.0)
                    .isCloseTo(0.8, within(0.025));
            assertThat(IntStream.range(0, 4000)
                                    .mapToDouble(study -> size.corrected(moments.standardised(1, study)))
                                    .filter(g -> Math.abs(g - truth) <= size.margin(g))
                                    .count()
                            / 4000.0)
                    .isCloseTo(0.95, within(0.02));
        }
    }
}
