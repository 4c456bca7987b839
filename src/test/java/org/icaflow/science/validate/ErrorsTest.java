package org.icaflow.science.validate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Seed;
import org.junit.jupiter.api.Test;

class ErrorsTest {
    private static Votes votes(RowOrigins layout, IntUnaryOperator predicted) {
        int[] rows = IntStream.range(0, layout.rows()).toArray();
        return Votes.of(layout, 2, rows, IntStream.of(rows).map(predicted).toArray());
    }

    @Test
    void errorsBySegmentVoteAndSubjectMatchACountByHand() {
        RowOrigins layout = Studies.layout(4, 1, 1, 3);
        Labels labels = Studies.labels(layout.subjects(), subject -> subject == 3 ? 1 : 0);
        int[] predicted = {0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 0, 0};
        Votes votes = votes(layout, row -> predicted[row]);

        assertThat(votes.bySegment(layout, labels).counts()).isEqualTo(new int[][] {{5, 4}, {2, 1}});
        assertThat(votes.bySegment(layout, labels).error()).isEqualTo(0.5);
        assertThat(votes.bySegment(layout, labels).balancedError()).isCloseTo((4 / 9.0 + 2 / 3.0) / 2, within(1e-15));
        assertThat(new Decisions(IntStream.range(0, 12).toArray(), predicted, Matrix.zeros(12, 2))
                        .byVote(layout.trials(), labels)
                        .counts())
                .isEqualTo(new int[][] {{2, 1}, {1, 0}});
        assertThat(votes.byGroup(layout, labels, layout.subjects()))
                .extracting(Confusion::error)
                .containsExactly(0.0, 1 / 3.0, 1.0, 2 / 3.0);
    }

    /** With both classes in every subject the balanced error is a mean over subjects, whose interval is Student's. */
    @Test
    void theIntervalIsStudentsOverSubjectsWithTwiceTheVariance() {
        int subjects = 20;
        RowOrigins layout = Studies.layout(subjects, 2, 1, 100);
        Labels labels = Studies.labels(layout.recordings(), recording -> recording % 2);
        double[] errors = new Random(1)
                .ints(subjects, 20, 60)
                .mapToDouble(percent -> percent / 100.0)
                .toArray();
        Votes votes =
                votes(layout, row -> labels.classOf()[row] ^ (row % 100 < Math.round(100 * errors[row / 200]) ? 1 : 0));
        double half = new TDistribution(subjects - 1).inverseCumulativeProbability(0.975)
                * Math.sqrt(2 * StatUtils.variance(errors) / subjects);

        Interval interval =
                new Bootstrap(layout, labels, Protocols.SUBJECTS, row -> true, new Seed(1)).balancedError(votes);

        assertThat(interval.value()).isCloseTo(StatUtils.mean(errors), within(1e-12));
        assertThat(interval.value() - interval.low()).isCloseTo(half, within(0.1 * half));
        assertThat(interval.high() - interval.value()).isCloseTo(half, within(0.1 * half));
    }

    @Test
    void aDifferenceIsPairedSoWhatBothMethodsShareDropsOut() {
        RowOrigins layout = Studies.layout(10, 2, 1, 100);
        Labels labels = Studies.labels(layout.recordings(), recording -> recording % 2);
        Votes better = votes(layout, row -> labels.classOf()[row] ^ (row % 100 < 5 * (row / 200) ? 1 : 0));
        Votes worse = votes(layout, row -> labels.classOf()[row] ^ (row % 100 < 5 * (row / 200) + 3 ? 1 : 0));

        Interval difference =
                new Bootstrap(layout, labels, Protocols.SUBJECTS, row -> true, new Seed(1)).difference(better, worse);

        assertThat(new double[] {difference.low(), difference.value(), difference.high()})
                .containsExactly(new double[] {-0.03, -0.03, -0.03}, within(1e-9));
    }

    /** The subjects' errors are independent here, so the true balanced error of 0.5 is known. */
    @Test
    void theIntervalCoversTheTruthWhereOneClassHasTwoPeople() {
        RowOrigins layout = Studies.layout(22, 1, 1, 20);
        Labels labels = Studies.labels(layout.subjects(), subject -> subject < 2 ? 1 : 0);
        Random random = new Random(1);
        int covered = 0;
        for (int study = 0; study < 100; study++) {
            int[] wrong = random.ints(22, 0, 21).toArray();
            Votes votes = votes(layout, row -> labels.classOf()[row] ^ (row % 20 < wrong[row / 20] ? 1 : 0));
            Interval interval = new Bootstrap(layout, labels, Protocols.SUBJECTS, row -> true, new Seed(study))
                    .balancedError(votes);
            covered += interval.low() <= 0.5 && 0.5 <= interval.high() ? 1 : 0;
        }
        assertThat(covered).isGreaterThanOrEqualTo(95);
    }

    @Test
    void aTiedVoteGoesByScoreAndTheAucCountsPairs() {
        RowOrigins layout = Studies.layout(2, 1, 1, 2);
        Labels labels = Studies.labels(layout.subjects(), subject -> subject);
        Decisions decisions = Decisions.byHighest(
                new int[] {0, 1, 2, 3},
                Matrix.of(new double[] {0.9, 0.1}, new double[] {0.4, 0.6}, new double[] {0.6, 0.4}, new double[] {
                    0.1, 0.9
                }));
        assertThat(decisions.byVote(layout.trials(), labels).error()).isZero();
        assertThat(decisions.auc(new int[4], labels)).isEqualTo(3 / 4.0);
    }
}
