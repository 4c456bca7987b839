package org.icaflow.science.signal.quality;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.icaflow.data.formats.recording.ReadHints;
import org.icaflow.data.formats.registry.RecordingFile;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.signal.Electrodes;
import org.icaflow.science.signal.MadeUp;
import org.icaflow.science.signal.Preparations;
import org.icaflow.science.signal.PreparedSignal;
import org.icaflow.science.signal.PreprocessSettings;
import org.icaflow.science.signal.Recording;
import org.icaflow.science.signal.Repair.BadChannel;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Plants three bad channels in each of some real recordings. -Dsubjects=18 takes them all. */
@Tag("recordings")
class RecordedBadChannelsTest {
    private static final List<String> NAMES = Electrodes.TEN_TWENTY;
    private static final int SUBJECTS = Integer.getInteger("subjects", 4);
    private static final int RATE = 500;

    private static double[][] read(int subject, int task) {
        Path file = Path.of("../shared/data/eegmat", "Subject%02d_%d.edf".formatted(subject, task));
        Recording recording = RecordingFile.open(file, ReadHints.NONE).recording();
        return new PreparedSignal(recording, Preparations.of(recording, NAMES, PreprocessSettings.DEFAULT))
                .read(0, 0, 60 * RATE)
                .values();
    }

    private static List<String> found(double[][] rows) {
        MadeUp recording = MadeUp.of(NAMES, RATE, rows);
        return RecordingSurvey.of(recording, NAMES, null, List.of()).faulty().stream()
                .map(BadChannel::name)
                .toList();
    }

    @Test
    void flatNoisyAndUncorrelatedChannelsAreFound() {
        Random random = new Random(1);
        int[] hits = new int[3];
        int recordings = 0;
        List<String> sound = new ArrayList<>();
        List<String> untouched = new ArrayList<>();
        for (int subject = 0; subject < SUBJECTS; subject++) {
            for (int task = 1; task <= 2; task++) {
                double[][] rows = read(subject, task);
                untouched.addAll(found(rows));
                int[] planted = random.ints(0, NAMES.size()).distinct().limit(3).toArray();
                Arrays.fill(rows[planted[0]], 3);
                double noise = Descriptive.robustDeviation(rows[planted[1]]) * (1 + 4 * random.nextDouble());
                Arrays.setAll(rows[planted[1]], i -> rows[planted[1]][i] + noise * random.nextGaussian());
                rows[planted[2]] = read((subject + 1) % 18, task)[planted[2]];
                List<String> found = new ArrayList<>(found(rows));
                for (int kind = 0; kind < hits.length; kind++) {
                    hits[kind] += found.remove(NAMES.get(planted[kind])) ? 1 : 0;
                }
                sound.addAll(found);
                recordings++;
            }
        }
        System.out.printf(
                "Of %d recordings, found flat, noisy, uncorrelated: %s. Sound channels taken: %s; without planting: %s%n",
                recordings, Arrays.toString(hits), sound, untouched);
        assertThat(Arrays.stream(hits).sum()).isGreaterThanOrEqualTo((int) Math.ceil(0.9 * 3 * recordings));
        assertThat(sound.size()).isLessThanOrEqualTo(recordings * 16 / 50);
    }
}
