package org.icaflow.science.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.icaflow.science.numeric.Seed;
import org.junit.jupiter.api.Test;

class DesignTest {
    private static final Seed SEED = new Seed(1);

    private static int[] by(int rows, IntUnaryOperator value) {
        return IntStream.range(0, rows).map(value).toArray();
    }

    private static Timeline timeline(int rows, int ofPerson, int ofRecording, int ofTrial) {
        return new Timeline(
                by(rows, row -> row / ofPerson),
                by(rows, row -> row / ofRecording),
                by(rows, row -> row / ofTrial),
                IntStream.range(0, rows).mapToDouble(row -> row % ofRecording).toArray());
    }

    @Test
    void fivePatientsAndFiveControlsAreRelabelledInEveryWayOnce() {
        int[] classOf = by(40, row -> row / 20);
        Design design = Design.ofClasses(timeline(40, 4, 2, 2), classOf);

        List<String> labellings = design.relabellings(SEED, 999).stream()
                .map(one -> Arrays.toString(design.permuted(classOf, one)))
                .toList();

        assertThat(design.level()).isEqualTo(Design.Level.PERSON);
        assertThat(design.count()).isEqualTo(252);
        assertThat(labellings).hasSize(251).doesNotHaveDuplicates().doesNotContain(Arrays.toString(classOf));
        assertThat(design.within(by(40, row -> row / 4 % 5)).count()).isEqualTo(32);
    }

    @Test
    void labelsMoveWholeAndStayWithTheirPerson() {
        int[] classOf = by(120, row -> row / 3 % 2);
        Design design = Design.ofClasses(timeline(120, 12, 3, 3), classOf);

        int[] donors = design.donorRows(design.relabelling(SEED, 7));

        assertThat(design.level()).isEqualTo(Design.Level.RECORDING);
        assertThat(by(120, row -> donors[row] / 12)).isEqualTo(by(120, row -> row / 12));
        assertThat(by(120, row -> donors[row - row % 3])).isEqualTo(donors);
        assertThat(design.relabellings(SEED, 9).get(6))
                .isEqualTo(design.relabelling(SEED, 7))
                .isNotEqualTo(design.relabelling(SEED, 8));
    }

    @Test
    void randomOrdersAreRarelyTakenForBlocksAndBlocksAlways() {
        Timeline timeline = timeline(120, 40, 40, 1);

        long mistaken = IntStream.range(0, 400)
                .filter(study ->
                        timeline.isBlocked(Arrays.stream(SEED.then(study).permutation(120))
                                .map(value -> value % 3)
                                .toArray()))
                .count();
        Design blocked = Design.ofClasses(timeline, by(120, row -> row / 5 % 2));

        assertThat(mistaken).isBetween(2L, 20L);
        assertThat(blocked.level()).isEqualTo(Design.Level.BLOCK);
        assertThat(blocked.units()).isEqualTo(24);
    }

    @Test
    void classIsTimeOnlyWhereEveryoneHasAFewBlocksInOneOrder() {
        Timeline timeline = timeline(120, 40, 40, 1);

        assertThat(timeline.hasOneOrderOfBlocks(by(120, row -> row / 20 % 2))).isTrue();
        assertThat(timeline.hasOneOrderOfBlocks(by(120, row -> (row / 20 + row / 40) % 2)))
                .isFalse();
        assertThat(timeline.hasOneOrderOfBlocks(by(120, row -> row / 4 % 2))).isFalse();
        assertThat(timeline.hasOneOrderOfBlocks(by(120, row -> row / 40 % 2))).isFalse();
    }

    @Test
    void aNumberThatDriftsKeepsItsOrder() {
        double[] target = IntStream.range(0, 60).asDoubleStream().toArray();
        Design design = Design.ofNumbers(timeline(60, 60, 60, 1), target);

        double[] moved = design.permuted(target, design.relabelling(SEED, 1));

        assertThat(design.count()).isEqualTo(60);
        assertThat(by(59, row -> (int) (moved[row + 1] - moved[row] + 60) % 60)).containsOnly(1);
    }

    @Test
    void theTrueLabellingAndTiesCountTowardP() {
        assertThat(Design.pValue(-0.3, new double[] {-0.5, -0.1 - 0.2, -0.2})).isEqualTo(0.75);
        assertThat(Design.pValue(1, new double[0])).isNaN();
    }

    /** The cluster is that of MNE's permutation_cluster_1samp_test. Only the mirror image weighs as much. */
    @Test
    void signFlipsFindTheClusterThatMneFinds() {
        double[][] maps = new double[8][30];
        for (int p = 0; p < 8; p++) {
            for (int j = 0; j < 30; j++) {
                maps[p][j] =
                        Math.sin(1.7 * p * p + 0.9 * j * (p + 1)) + (j % 10 >= 3 && j % 10 <= 6 && j < 20 ? 1.2 : 0);
            }
        }

        assertThat(SignFlips.clusters(maps, Clusters.grid(3, 10), true, SEED, 999))
                .singleElement()
                .satisfies(cluster -> {
                    assertThat(cluster.points()).containsExactly(3, 4, 5, 6, 13, 14, 15, 16);
                    assertThat(cluster.mass()).isCloseTo(32.43788436316508, within(1e-9));
                    assertThat(cluster.p()).isEqualTo(2.0 / 256);
                });
    }
}
