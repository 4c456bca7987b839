package org.icaflow.data.init;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.app.cli.Project;
import org.icaflow.data.formats.EdfFile;
import org.icaflow.data.formats.Fixtures;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InitTest {
    @TempDir
    Path folder;

    private Project project;
    private int seed;

    @BeforeEach
    void makeProject() {
        project = new Project(folder);
    }

    private EdfFile recording() {
        double[][] values = Fixtures.signals(3, 12 * 128, seed++);
        Stream.of(values).forEach(channel -> Arrays.fill(channel, 11 * 128, 12 * 128, 0));
        return Fixtures.edf(Fixtures.NAMES, values, 128);
    }

    private void write(EdfFile recording, String name) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        recording.write(folder.resolve(name));
    }

    private String init() throws IOException {
        project.command("init", folder).succeeded();
        return Files.readString(folder.resolve("pipeline.yaml"));
    }

    private void assertPlans() {
        project.command("plan", folder.resolve("pipeline.yaml")).succeeded();
    }

    @Test
    void aDraftFromNamesFitsTheDataAndOverwritesNothing() throws IOException {
        for (String name : List.of("P1_rest", "P1_sums", "P2_rest", "P2_sums")) {
            write(recording(), "raw é/" + name + ".EDF");
        }
        Files.writeString(folder.resolve("broken.edf"), "");
        String pipeline = init();
        assertThat(folder.resolve("study.csv"))
                .content()
                .startsWith("file,subject,label\nraw é/P1_rest.EDF,P1,rest\n")
                .hasLineCount(5);
        assertThat(pipeline).contains("\n  crop: [0, -1]", "extends: recommended ", "seconds: 4 ");
        assertPlans();

        assertThat(project.command("init", folder).code()).isEqualTo(2);
        Files.delete(folder.resolve("pipeline.yaml"));
        String edited = "file,subject,label\nraw é/P1_rest.EDF,x,a\nraw é/P2_rest.EDF,x,b\n";
        Files.writeString(folder.resolve("study.csv"), edited);
        assertThat(init()).contains("route: features ").doesNotContain("paper");
        assertThat(folder.resolve("study.csv")).hasContent(edited);
        assertPlans();
    }

    @Test
    void runsOfOnePersonAreLabelledByTheirMarkers() throws IOException {
        for (String name : List.of("S001R01.edf", "S001R02.edf")) {
            EdfFile recording = recording();
            recording.annotate(
                    StandardCharsets.UTF_8,
                    IntStream.range(0, 12)
                            .mapToObj(i -> "+" + i + "||$+" + i + "~1|" + (i % 2 == 0 ? "it's: #1" : "2") + "|")
                            .toArray(String[]::new));
            write(recording, name);
        }
        assertThat(init()).contains("'it''s: #1': ", "'2': '2'", "extends: recommended-erp ");
        assertPlans();
    }

    @Test
    void whatTheNamesDoNotTellIsLeftToFillInAndTheRunIsRefused() throws IOException {
        for (String name : List.of("anna/1", "anna/2", "bob/1", "bob/2")) {
            write(recording(), name + ".edf");
        }
        assertThat(init()).contains("subjects: ", "FILL IN");
        assertThat(folder.resolve("study.csv")).content().contains("\nanna/1.edf,,\n");
        assertThat(project.command("run", folder.resolve("pipeline.yaml")).code())
                .isEqualTo(2);
    }

    @Test
    void recurringMarkersComeBeforeWordsInNamesAndOfTwoCopiesTheWellNamedIsKept() throws IOException {
        for (String name : List.of("S01_red", "S01_blue", "S02_red", "S02_blue")) {
            EdfFile recording = marked(1, "", "go", "wait");
            write(recording, name + ".edf");
            if (name.equals("S02_blue")) {
                write(recording, "A02_blue.edf");
            }
        }
        assertThat(init()).contains("go: go");
        assertThat(folder.resolve("study.csv"))
                .content()
                .contains("S02_blue.edf,S02,\n")
                .hasLineCount(5);
    }

    @Test
    void aFolderWithAFileForEachElectrodeIsOneRecording() throws IOException {
        for (String name : List.of("AD/Paciente1", "AD/Paciente2", "Healthy/Paciente1", "Healthy/Paciente2")) {
            for (String electrode : List.of("Fp1", "Fp2", "Cz")) {
                Files.writeString(
                        Files.createDirectories(folder.resolve(name)).resolve(electrode + ".txt"),
                        Fixtures.text(Fixtures.signals(1, 1024, seed++), ",", true));
            }
        }
        project.command("init", folder, "--rate", "128").succeeded();
        assertThat(folder.resolve("study.csv"))
                .content()
                .contains("\nAD/Paciente2,AD-Paciente2,AD\n")
                .hasLineCount(5);
        assertPlans();
    }

    @Test
    void aBidsDatasetIsLabelledByItsGroups() throws IOException {
        for (int i = 1; i <= 4; i++) {
            write(recording(), "sub-" + i + "/eeg/sub-" + i + "_task-rest_eeg.edf");
        }
        Files.writeString(
                folder.resolve("participants.tsv"),
                "participant_id\tsex\tGroup\nsub-1\tF\tA\nsub-2\tM\tA\nsub-3\tF\tC\nsub-4\tM\tC\n");
        assertThat(init()).contains("bids:", "label: group");
        assertThat(folder.resolve("study.csv")).content().endsWith("sub-4/eeg/sub-4_task-rest_eeg.edf,sub-4,C\n");
        assertPlans();
    }

    @Test
    void aRateThatNoFileStatesIsLeftToFillIn() throws IOException {
        Files.writeString(folder.resolve("a.csv"), Fixtures.text(Fixtures.signals(3, 500, 1), ",", true));
        assertThat(init()).contains("FILL IN", "route: features ");
        assertThat(project.command("plan", folder.resolve("pipeline.yaml")).err())
                .contains("data.rate");
    }

    /** Twelve seconds with a marker every so many, by turns. */
    private EdfFile marked(int apart, String duration, String... markers) {
        EdfFile recording = Fixtures.edf(Fixtures.NAMES, Fixtures.signals(3, 12 * 128, seed++), 128);
        recording.annotate(
                StandardCharsets.UTF_8,
                IntStream.range(0, 12)
                        .mapToObj(i -> "+" + i + "||"
                                + (i % apart == 0
                                        ? "$+" + i + duration + "|" + markers[i / apart % markers.length] + "|"
                                        : i > 8 ? "$+" + i + "~0.5|BAD_blink|" : ""))
                        .toArray(String[]::new));
        return recording;
    }

    @Test
    void aBadSpanIsNoClassAndASessionInTwoFormatsCountsOnce() throws IOException {
        for (String name : List.of("sub1/session1/a", "sub1/session2/a", "sub2/session1/a")) {
            EdfFile recording = marked(2, "~2", "left", "right");
            write(recording, name + ".edf");
            recording.patient = "another header";
            write(recording, name + (name.startsWith("sub2") ? "copy.edf" : "_raw.bdf"));
        }
        assertThat(init())
                .contains("extends: recommended-imagery ", "window: [0.5, 2]", "left: left", "right: right")
                .doesNotContain("BAD");
        assertThat(folder.resolve("study.csv"))
                .content()
                .startsWith("file,subject,label,session\nsub1/session1/a.edf,sub1,,session1\n")
                .hasLineCount(4);
        assertPlans();
    }

    @Test
    void frequenciesInMarkersMakeAnSsvepStudyWithItsBands() throws IOException {
        write(marked(3, "~3", "8.57Hz", "12 Hz"), "s1.edf");
        write(marked(3, "~3", "8.57Hz", "12 Hz"), "s2.edf");
        assertThat(init())
                .contains("extends: recommended-ssvep ", "bands: [[8.07, 9.07], [11.5, 12.5]]", "window: [1, 3]");
        assertPlans();
    }

    @Test
    void filesOfEventsAreFoundAndAMarkerThatBeginsEveryTrialIsNoClass() throws IOException {
        for (String name : List.of("s1", "s2")) {
            write(recording(), name + ".edf");
            Files.writeString(
                    folder.resolve(name + "_events.csv"),
                    "onset,label\n"
                            + IntStream.range(0, 8)
                                    .mapToObj(i -> i + ",99\n" + i + ".1," + (i % 4 == 0 ? "rare" : "often") + "\n")
                                    .collect(Collectors.joining()));
        }
        assertThat(init()).contains("rare: rare", "often: often").doesNotContain("'99'");
        assertThat(folder.resolve("study.csv")).content().contains("s2.edf,s2,,s2_events.csv\n");
    }

    @Test
    void aPartlyFetchedDatasetRunsOnWhatIsThereWithTheColumnThatHoldsItsClasses() throws IOException {
        for (int i = 1; i <= 2; i++) {
            write(recording(), "sub-" + i + "/eeg/sub-" + i + "_task-go_eeg.edf");
        }
        Files.writeString(
                folder.resolve("task-go_events.tsv"),
                "onset\ttrial_type\tvalue\n"
                        + IntStream.range(0, 10)
                                .mapToObj(i -> i + "\tstimulus\t" + (11 + i % 2) + "\n" + i + ".5\tresponse\t201\n")
                                .collect(Collectors.joining()));
        Path missing = Files.createDirectories(folder.resolve("sub-3/eeg")).resolve("sub-3_task-go_eeg.edf");
        try {
            Files.createSymbolicLink(missing, Path.of("not-fetched"));
        } catch (IOException noLinks) {
            Files.writeString(missing, "/annex/objects/MD5E-s1");
        }
        assertThat(project.command("init", folder).succeeded().out()).contains("Found 2 recordings", "labels 11, 12.");
        assertThat(folder.resolve("pipeline.yaml")).content().contains("events: value", "skip-unreadable: true");
        assertPlans();
    }

    @Test
    void aFormatThatIsNotReadIsNamed() throws IOException {
        for (String name : List.of("a.cnt", "b.cnt")) {
            Files.write(folder.resolve(name), Arrays.copyOf("Version 3.0".getBytes(StandardCharsets.UTF_8), 900));
        }
        assertThat(project.command("init", folder).refusal()).contains("2 files", "Neuroscan");
    }

    @Test
    void aDraftForOneChannelAtALowRateDoesWithoutCovariances() throws IOException {
        for (String name : List.of("P1_rest", "P1_sums", "P2_rest", "P2_sums")) {
            write(Fixtures.edf(List.of("Fpz"), Fixtures.signals(1, 12 * 64, seed++), 64), name + ".edf");
        }
        assertThat(init()).contains("resample: 64 ", "inputs: [combined, signal, spectrum]");
        assertPlans();
    }
}
