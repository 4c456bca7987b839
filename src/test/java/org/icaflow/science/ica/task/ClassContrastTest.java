package org.icaflow.science.ica.task;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.statistics.Design;
import org.junit.jupiter.api.Test;

class ClassContrastTest {
    private static final int LENGTH = 16;
    private static final int COMPONENTS = 3;

    /** @param effect scales the second component in the second class
     * @param drift the step by which all amplitudes wander from one epoch to the next */
    private static ClassContrast study(List<Epoch> epochs, double effect, double drift, int index) {
        Random random = new Seed(1).then(index).random();
        EpochMeasures measures = new EpochMeasures(epochs, LENGTH, 64, COMPONENTS, 2);
        double level = 0;
        for (Epoch epoch : epochs) {
            Matrix courses = Matrix.zeros(COMPONENTS, LENGTH);
            level += drift * random.nextGaussian();
            for (int k = 0; k < COMPONENTS; k++) {
                double gain = Math.exp(level) * (k == 1 && epoch.label() == 1 ? effect : 1);
                Arrays.setAll(courses.row(k), t -> gain * random.nextGaussian());
            }
            measures.add(epoch, courses);
        }
        return measures.contrast(new Seed(2).then(index));
    }

    private static List<Epoch> trials(int index) {
        int[] order = new Seed(3).then(index).permutation(24);
        return IntStream.range(0, 24)
                .mapToObj(event -> new Epoch(0, 0, event, order[event] % 2, 0))
                .toList();
    }

    private static List<Integer> named(ClassContrast contrast) {
        return IntStream.range(0, COMPONENTS)
                .filter(k -> Design.pValue(contrast.differences().get(k).statistic(), contrast.maxima()) <= 0.05)
                .boxed()
                .toList();
    }

    @Test
    void thePlantedComponentIsTheOneThatIsNamed() {
        ClassContrast contrast = study(trials(0), 3, 0, 0);

        assertThat(named(contrast)).containsExactly(1);
        assertThat(contrast.differences().get(1).measure()).contains("power");
        assertThat(contrast.differences().get(1).highest()).isEqualTo(1);
    }

    /** The limits hold 99% of the binomial distribution. */
    @Test
    void withoutAnEffectOneStudyInTwentyNamesAComponent() {
        long naming = IntStream.range(0, 200)
                .filter(i -> !named(study(trials(i), 1, 0, i)).isEmpty())
                .count();
        assertThat(naming).isBetween(3L, 19L);
    }

    @Test
    void trialsThatComeInBlocksMoveAsBlocksSoThatDriftIsNoEffect() {
        List<Epoch> blocks = IntStream.range(0, 40)
                .mapToObj(event -> new Epoch(0, 0, event, event / 20, 0))
                .toList();
        ClassContrast contrast = study(blocks, 1, 0.5, 0);

        assertThat(contrast.level()).isEqualTo(ClassContrast.Level.BLOCK);
        assertThat(named(contrast)).isEmpty();
        assertThat(ClassContrast.canBeSignificant(contrast.maxima())).isFalse();
    }

    @Test
    void labelsOfWholeRecordingsMoveWithinSubjectsOrElseAmongThem() {
        List<Epoch> paired = IntStream.range(0, 100)
                .mapToObj(i -> new Epoch(i / 10, i / 5, -1, i / 5 % 2, 0))
                .toList();
        List<Epoch> unpaired = IntStream.range(0, 100)
                .mapToObj(i -> new Epoch(i / 10, i / 5, -1, i / 10 % 2, 0))
                .toList();

        List<ClassContrast> studies =
                IntStream.range(0, 20).mapToObj(i -> study(paired, 3, 0, i)).toList();
        assertThat(studies).allSatisfy(study -> {
            assertThat(study)
                    .extracting(ClassContrast::level, ClassContrast::units)
                    .containsExactly(ClassContrast.Level.RECORDING, 20);
            assertThat(named(study)).contains(1);
        });
        assertThat(studies)
                .filteredOn(study -> named(study).size() > 1)
                .as("false alarms, of which one is expected")
                .hasSizeLessThan(4);
        assertThat(study(unpaired, 1, 0, 0))
                .extracting(ClassContrast::level, ClassContrast::units)
                .containsExactly(ClassContrast.Level.SUBJECT, 10);
    }
}
