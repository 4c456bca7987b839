package org.icaflow.analysis.signals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.icaflow.app.cli.Project;
import org.icaflow.base.Sha256;
import org.icaflow.calibration.MadeUpEeg;
import org.icaflow.data.formats.recording.ReadHints;
import org.icaflow.data.formats.registry.RecordingFile;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.signal.MadeUp;
import org.icaflow.science.signal.Preparations;
import org.icaflow.science.signal.PreparedSignal;
import org.icaflow.science.signal.PreprocessSettings;
import org.icaflow.science.signal.Recording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SignalsRouteTest {
    @TempDir
    Path folder;

    private static Matrix samples(Project project, String stem) {
        Recording recording = RecordingFile.open(project.out().resolve("signals/" + stem + ".vhdr"), ReadHints.NONE)
                .recording();
        return recording.read(IntStream.range(0, recording.channels().size()).toArray(), 0, (int)
                recording.channels().get(0).samples());
    }

    private static double deviation(double[] values) {
        return Math.sqrt(Descriptive.variance(values));
    }

    @Test
    void driftMainsBlinksAndADeadChannelAreCleanedByDefaultAndEachCanBeKept() throws IOException {
        Project project = new Project(folder);
        new MadeUpEeg(MadeUpEeg.SCALP, 40, 6, new Random(1)).write(folder.resolve("sound.edf"));
        new MadeUpEeg(MadeUpEeg.SCALP, 40, 6, new Random(1))
                .drift(100)
                .mains(20)
                .blinks(0.3)
                .write(folder.resolve("spoilt.edf"));
        new MadeUpEeg(MadeUpEeg.SCALP, 40, 6, new Random(2))
                .add("Pz", time -> 900 * Math.sin(3000 * time * time))
                .write(folder.resolve("loose.edf"));
        new MadeUpEeg(MadeUpEeg.SCALP, 10, 6, new Random(3)).write(folder.resolve("firm.edf"));
        project.write("study.csv", "file,subject\nfirm.edf,b\nsound.edf,a\nspoilt.edf,a\nloose.edf,b\n");
        String pipeline = "route: signals\ndata: {manifest: study.csv}\n";

        assertThat(project.run(pipeline).succeeded().out())
                .contains(
                        "high-pass at 0.5 Hz; notch at 50 Hz; 2 bad channels interpolated in 2 recordings; eye activity projected out for 1 of 2 subjects");
        assertThat(project.summary().get("warnings").inline()).isEqualTo("[]");
        assertThat(project.result("report.html"))
                .contains(
                        "notch-filtered at 50",
                        "spherical splines",
                        "projected out",
                        "Pz (bad in another recording of the subject)");
        assertThat(List.of(samples(project, "spoilt")
                        .plus(-1, samples(project, "sound"))
                        .values()))
                .allMatch(rest -> deviation(rest) < 1.5);
        assertThat(deviation(samples(project, "loose").row(MadeUpEeg.SCALP.indexOf("Pz"))))
                .isLessThan(30);

        project.run(pipeline + "preprocess: {bandpass: null, notch: null, bad-channels: drop}\nclean: {eyes: false}")
                .succeeded();
        Matrix stored = RecordingFile.open(folder.resolve("spoilt.edf"), ReadHints.NONE)
                .recording()
                .read(new int[] {0}, 0, 40 * MadeUpEeg.RATE);
        assertThat(samples(project, "spoilt").row(0)).containsExactly(stored.row(0), within(1e-4));
    }

    /** mne.txt holds what MNE's read_raw_brainvision made of these files. */
    @Test
    void mneReadsTheSameSamplesAndEvents() throws IOException {
        Project project = new Project(folder);
        new MadeUpEeg(List.of("Cz", "Pz"), 12, 10, new Random(2)).write(folder.resolve("a b.edf"));
        project.write(
                "events.csv",
                "onset,duration,trial_type\n0.5,0,cropped\n2.5,0,left\n4,1.5,auditory/right\n7,2,BAD_motion\n");
        project.write("study.csv", "file,subject,events\na b.edf,Jane Doe,events.csv\n");
        project.run("route: signals\ndata: {manifest: study.csv}\npreprocess: {crop: [1, 0], resample: 100}")
                .succeeded();
        Map<String, List<String[]>> mne = MadeUp.fixture(SignalsRouteTest.class, "mne.txt").stream()
                .collect(Collectors.groupingBy(words -> words[0]));

        assertThat(mne.get("read"))
                .allSatisfy(words -> assertThat(Sha256.of(project.out().resolve("signals/" + words[1])))
                        .isEqualTo(words[2]));
        assertThat(mne.get("event"))
                .map(words -> String.join(" ", words))
                .containsExactly(
                        "event 1.5 0.01 Comment/left",
                        "event 3.0 1.5 Comment/auditory/right",
                        "event 6.0 2.0 Bad Interval/BAD_motion");
        Recording source =
                RecordingFile.open(folder.resolve("a b.edf"), ReadHints.NONE).recording();
        PreprocessSettings same = new PreprocessSettings(
                new PreprocessSettings.Crop(1, 7),
                PreprocessSettings.Reference.NONE,
                null,
                new PreprocessSettings.Bandpass(0.5, 0),
                100.0);
        Matrix beforeTheBadSpan =
                new PreparedSignal(source, Preparations.of(source, List.of("Cz", "Pz"), same)).readAll();
        for (int channel = 0; channel < 2; channel++) {
            double[] row = beforeTheBadSpan.row(channel);
            double[] expected = IntStream.range(0, 32)
                    .mapToDouble(i -> i < 24 ? row[25 * i] : 0)
                    .toArray();
            assertThat(MadeUp.numbers(mne.get("samples").get(channel), 2)).containsExactly(expected, within(1e-4));
        }
        assertThat(project.result("signals/a_b.vhdr") + project.result("signals/a_b.vmrk"))
                .doesNotContain("Jane");
    }
}
