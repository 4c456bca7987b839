package org.icaflow.app.predict;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.icaflow.app.cli.Project;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Seed;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A model of six people, and one more whose recording is made unlike theirs. */
class TrainingRangeTest {
    private static final List<String> CHANNELS = List.of("F3", "F4", "C3", "C4", "Pz", "O1");

    private static Project project;

    @BeforeAll
    static void train(@TempDir Path folder) {
        project = new Project(folder);
        StringBuilder manifest = new StringBuilder("file,subject,label\n");
        for (int person = 0; person < 6; person++) {
            write(person + ".csv", eeg(person));
            manifest.append("%d.csv,p%d,c%d\n".formatted(person, person, person % 2));
        }
        project.write("study.csv", manifest.toString());
        project.run(
                        "extends: recommended\ndata: {manifest: study.csv, rate: 128, unit: uV}\ninputs: [spectrum]\nvalidate: {permutations: 0}")
                .succeeded();
    }

    /** Samples by channels of red noise, half of which the channels share through their reference. */
    private static Matrix eeg(int person) {
        Random random = new Seed(person).random();
        double gain = 2 + random.nextDouble();
        double[] sources = new double[1 + CHANNELS.size()];
        Matrix samples = Matrix.zeros(16 * 128, CHANNELS.size());
        for (double[] sample : samples.values()) {
            Arrays.setAll(sources, source -> 0.9 * sources[source] + gain * random.nextGaussian());
            Arrays.setAll(sample, channel -> sources[0] + sources[1 + channel]);
        }
        return samples;
    }

    private static Path write(String name, Matrix samples) {
        return project.write(
                name,
                Arrays.stream(samples.values())
                        .map(sample -> Arrays.stream(sample)
                                .mapToObj(value -> Float.toString((float) value))
                                .collect(Collectors.joining(",")))
                        .collect(Collectors.joining("\n", String.join(",", CHANNELS) + "\n", "\n")));
    }

    private static Project.Result predict(String name, Matrix samples) {
        return project.command("predict", "last", write(name, samples));
    }

    @Test
    void otherPeopleOfTheStudyArePredicted() {
        IntStream.range(6, 9)
                .forEach(person -> assertThat(Project.rows(
                                predict("new.csv", eeg(person)).succeeded().out()))
                        .hasSize(4));
    }

    @Test
    void anotherGainIsRefusedForItsAmplitude() {
        assertThat(predict("quiet.csv", eeg(6).scaled(0.1)).refusal())
                .contains("quiet.csv", "in its amplitude")
                .doesNotContain("spectrum", "its reference");
    }

    @Test
    void anotherReferenceIsRefusedForThat() {
        assertThat(predict("average.csv", eeg(6).mapRows(Descriptive::centred)).refusal())
                .contains("in its reference")
                .doesNotContain("amplitude", "spectrum");
    }

    @Test
    void whiteNoiseIsRefusedForItsSpectrum() {
        Random random = new Random(1);
        Matrix white = eeg(6).mapRows(sample -> {
            double shared = random.nextGaussian();
            return Arrays.stream(sample)
                    .map(unused -> 6 * (shared + random.nextGaussian()))
                    .toArray();
        });

        assertThat(predict("white.csv", white).refusal())
                .contains("in its spectrum")
                .doesNotContain("amplitude", "its reference");
    }

    @Test
    void aCratePredictsAndRefusesAsItsStoreDoes(@TempDir Path elsewhere) {
        Path crate = elsewhere.resolve("crate");
        project.command("export", "last", "--out", crate).succeeded();
        Project colleague = new Project(elsewhere);

        assertThat(colleague
                        .command("predict", crate, write("new.csv", eeg(6)))
                        .succeeded()
                        .out())
                .isEqualTo(predict("new.csv", eeg(6)).out());
        assertThat(colleague
                        .command("predict", crate, write("quiet.csv", eeg(6).scaled(0.1)))
                        .refusal())
                .contains("in its amplitude");
        assertThat(colleague.store()).doesNotExist();
    }
}
