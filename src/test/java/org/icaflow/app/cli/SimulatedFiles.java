package org.icaflow.app.cli;

import java.util.ArrayList;
import java.util.List;
import org.icaflow.engine.settings.Binder;
import org.icaflow.engine.settings.Json;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.signal.Electrodes;
import org.icaflow.science.simulate.SimulatedStudy;
import org.icaflow.science.simulate.SimulationSettings;

/** Writes a simulated study in which each person has both classes, as CSV signals at 128 Hz such as s3_rest.csv. */
public final class SimulatedFiles {
    private SimulatedFiles() {}

    /** Gives each file's line of a manifest: file, subject, label. */
    public static List<String> write(Project project, int subjects, int seconds, List<String> channels) {
        SimulationSettings settings = Binder.bind(
                SimulationSettings.class,
                Json.parse("{\"subjects\": %d, \"seconds\": %d, \"labels\": \"within\"}".formatted(subjects, seconds)));
        int[] picked =
                channels.stream().mapToInt(Electrodes.TEN_TWENTY::indexOf).toArray();
        List<String> lines = new ArrayList<>();
        for (SimulatedStudy.Member member : SimulatedStudy.members(settings)) {
            Matrix signal = SimulatedStudy.recording(settings, lines.size(), new Seed(1))
                    .read(picked, 0, seconds * 128);
            StringBuilder csv = new StringBuilder("time," + String.join(",", channels));
            for (int sample = 0; sample < signal.columns(); sample++) {
                csv.append('\n').append(sample / 128.0);
                for (double value : signal.column(sample)) {
                    csv.append(',').append((float) value);
                }
            }
            String subject = "s" + lines.size() / 2;
            String file = subject + "_" + member.label() + ".csv";
            project.write(file, csv + "\n");
            lines.add(String.join(",", file, subject, member.label()));
        }
        return lines;
    }
}
