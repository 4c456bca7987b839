package org.icaflow.science.simulate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.icaflow.engine.settings.Binder;
import org.icaflow.engine.settings.Json;
import org.icaflow.science.features.FeatureBlock;
import org.icaflow.science.features.FeatureSettings;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.signal.Electrodes;
import org.icaflow.science.signal.Preparation;
import org.icaflow.science.signal.Preparations;
import org.icaflow.science.signal.PreparedSignal;
import org.icaflow.science.signal.PreprocessSettings;
import org.icaflow.science.signal.Recording;
import org.icaflow.science.signal.SegmentSettings;
import org.icaflow.science.signal.Segments;
import org.icaflow.science.simulate.SimulatedStudy.Member;
import org.icaflow.science.simulate.SimulationSettings.Labels;
import org.junit.jupiter.api.Test;

class SimulatedStudyTest {
    private static final Seed SEED = new Seed(1);
    private static final int[] ALL = IntStream.range(0, 19).toArray();

    private static SimulationSettings study(int subjects, double seconds, double effect, Labels labels) {
        return new SimulationSettings(subjects, seconds, effect, labels, 128, null);
    }

    private static FeatureBlock features(SimulationSettings settings, int member) {
        Recording recording = SimulatedStudy.recording(settings, member, SEED);
        Preparation preparation = Preparations.of(recording, Electrodes.TEN_TWENTY, PreprocessSettings.DEFAULT);
        return FeatureBlock.extract(
                new PreparedSignal(recording, preparation),
                Segments.of(preparation, List.of(), SegmentSettings.DEFAULT),
                Binder.bind(FeatureSettings.class, Json.parse("{\"log\": true}")));
    }

    private static double mean(FeatureBlock block, String column) {
        return Arrays.stream(block.values().row(block.columns().indexOf(column)))
                .average()
                .orElseThrow();
    }

    @Test
    void labelsLieBetweenOrWithinPeople() {
        assertThat(SimulatedStudy.members(study(2, 1, 1, Labels.BETWEEN)))
                .containsExactly(new Member("s01", "s01", "rest"), new Member("s02", "s02", "task"));
        assertThat(SimulatedStudy.members(study(1, 1, 1, Labels.WITHIN)))
                .containsExactly(new Member("s01-rest", "s01", "rest"), new Member("s01-task", "s01", "task"));
    }

    @Test
    void samplesDependNeitherOnTheRangeReadNorOnTheSizeOfTheStudy() {
        Matrix whole = SimulatedStudy.recording(study(4, 10, 1, Labels.BETWEEN), 3, SEED)
                .read(ALL, 0, 1280);
        Matrix part = SimulatedStudy.recording(study(40, 28_800, 1, Labels.BETWEEN), 3, SEED)
                .read(new int[] {14}, 333, 500);
        assertThat(part.row(0)).isEqualTo(Arrays.copyOfRange(whole.row(14), 333, 833));
    }

    @Test
    void theEffectIsStrongestAtPzAndTouchesOnlyTheTask() {
        SimulationSettings planted = study(2, 30, 1, Labels.BETWEEN);
        SimulationSettings absent = study(2, 30, 0, Labels.BETWEEN);
        assertThat(features(planted, 0).values().values())
                .isEqualTo(features(absent, 0).values().values());
        FeatureBlock with = features(planted, 1);
        FeatureBlock without = features(absent, 1);
        double atPz = mean(with, "Pz:beta-power") - mean(without, "Pz:beta-power");
        assertThat(atPz).isGreaterThan(1);
        for (String electrode : Electrodes.TEN_TWENTY) {
            String column = electrode + ":beta-power";
            assertThat(mean(with, column) - mean(without, column)).isLessThan(electrode.equals("Pz") ? 4 : atPz / 2);
        }
    }

    @Test
    void peopleDifferMoreThanOnePersonsRecordingsAndLookLikeEeg() {
        double between = 0;
        double within = 0;
        List<FeatureBlock> blocks = IntStream.range(0, 8)
                .mapToObj(member -> features(study(4, 30, 0, Labels.WITHIN), member))
                .toList();
        for (int member = 0; member < 8; member += 2) {
            FeatureBlock block = blocks.get(member);
            assertThat(block.warnings()).isEmpty();
            assertThat(Math.exp(mean(block, "Cz:std"))).isBetween(5.0, 40.0);
            assertThat(mean(block, "O1:alpha-relative")).isGreaterThan(mean(block, "Fp1:alpha-relative"));
            for (String electrode : Electrodes.TEN_TWENTY) {
                String column = electrode + ":gamma-power";
                within += Math.abs(mean(block, column) - mean(blocks.get(member + 1), column));
                between += Math.abs(mean(block, column) - mean(blocks.get((member + 2) % 8), column));
            }
        }
        assertThat(between).isGreaterThan(2 * within);
    }
}
