package org.icaflow.analysis.recording.quality;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.app.cli.Project;
import org.icaflow.data.formats.EdfFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a user reads about all that was not used, from whole runs on small files. */
class DroppedTest {
    private static final int RATE = 128;
    private static final List<String> CHANNELS = List.of("F3", "F4", "C3", "C4", "Pz");

    @TempDir
    Path folder;

    private Project project;
    private final Random random = new Random(5);

    @BeforeEach
    void open() {
        project = new Project(folder);
    }

    private void record(String name, int seconds, String... annotations) throws IOException {
        record(name, seconds, time -> 1, annotations);
    }

    /** Noise of 10 microvolts times the gain at each time. An annotation is "onset|label" or "onset~duration|label". */
    private void record(String name, int seconds, DoubleUnaryOperator gain, String... annotations) throws IOException {
        EdfFile file = new EdfFile(seconds);
        CHANNELS.forEach(channel -> file.add(
                channel,
                IntStream.range(0, seconds * RATE)
                        .map(i -> (int) (100 * gain.applyAsDouble((double) i / RATE) * random.nextGaussian()))
                        .toArray()));
        file.annotate(
                StandardCharsets.UTF_8,
                IntStream.range(0, seconds)
                        .mapToObj(i -> "+" + i + "||$" + (i < annotations.length ? "+" + annotations[i] + "|$" : ""))
                        .toArray(String[]::new));
        file.write(folder.resolve(name));
    }

    private String features(String pipeline) {
        project.run("route: features\n" + pipeline).succeeded();
        return project.summary().get("warnings").inline();
    }

    private List<String> rows(String file, String... columns) {
        return project.csv(file).stream()
                .map(row -> Stream.of(columns)
                        .map(row::get)
                        .map(cell -> cell.replaceFirst("\\.0$", ""))
                        .collect(Collectors.joining(" ")))
                .toList();
    }

    @Test
    void closeTrialsAreAllCutInPlaceAndNothingIsDropped() throws IOException {
        record("a.edf", 10, "2|a", "2.5|b", "3|a", "6|b");
        assertThat(features("data: {files: a.edf}\nsegment: {seconds: 1, window: [-1, 1], events: {a: a, b: b}}"))
                .doesNotContain("ropped");
        assertThat(rows("features.csv", "label", "start"))
                .containsExactly("a 1", "a 2", "b 1.5", "b 2.5", "a 2", "a 3", "b 5", "b 6");
        assertThat(project.result("dropped.csv").lines()).containsExactly("file,label,start,reason");
    }

    @Test
    void aBadSpanIsLeftOutOfSegmentsAndOfIca() throws IOException {
        record("a.edf", 20, time -> time >= 5 && time < 8 ? 60 : 1, "5~3|BAD_movement");
        assertThat(features("data: {files: a.edf}\npreprocess: {bandpass: [1, 40]}"))
                .contains("3 of 20 segments", "a.edf")
                .doesNotContain("bursts");
        assertThat(project.csv("features.csv")).hasSize(17).allMatch(row -> Double.parseDouble(row.get("C3:std")) < 13);
        assertThat(rows("dropped.csv", "start")).containsExactly("5", "6", "7");
        assertThat(project.result("figures/signal.svg")).contains("fill-opacity");

        project.run("route: ica\ndata: {files: a.edf}").succeeded();
        assertThat(rows("fits.csv", "samples")).containsOnly("2176");
        assertThat(rows("dropped.csv", "start", "reason"))
                .containsExactly("5 in a span marked as bad (BAD_movement, 3 s)");
    }

    @Test
    void aMarkerThatNamesAClassIsNoBadSpan() throws IOException {
        record("a.edf", 6, "1~1|good", "3~1|bad");
        features("data: {files: a.edf}\nsegment: {events: {good: good, bad: bad}}");
        assertThat(rows("features.csv", "label")).containsExactly("good", "bad");
    }

    @Test
    void anySpellingMatchesAndAKeyThatMatchesNothingIsNamed() throws IOException {
        record("a.edf", 8, "1|S  1", "3|S  3", "5|7", "5|8");
        assertThat(
                        features(
                                "data: {files: a.edf}\nsegment: {events: {1: left, Stimulus/S  3: feet, S 9: tongue, 7: left, 8: left}}"))
                .contains("'S 9' (tongue)", "matches no marker");
        assertThat(rows("features.csv", "label")).containsExactly("left", "feet", "left");
    }

    @Test
    void aLossThatFallsOnOneClassStandsBesideTheFinding() throws IOException {
        record(
                "a.edf",
                12,
                time -> time < 3 ? 20 : 1,
                IntStream.range(0, 12).mapToObj(i -> i + (i < 6 ? "|x" : "|y")).toArray(String[]::new));
        Project.Result result = project.run(
                        "route: features\ndata: {files: a.edf}\nsegment: {events: {x: target, y: standard}, reject: 150}")
                .succeeded();
        assertThat(result.err()).contains("unequal shares", "3 of 6 target", "0 of 6 standard");
        assertThat(rows("dropped.csv", "file", "label", "start"))
                .containsExactly("a.edf target 0", "a.edf target 1", "a.edf target 2");
    }

    @Test
    void faultyAndShortRecordingsAreNamedAndDoNotStopTheStudy() throws IOException {
        StringBuilder manifest = new StringBuilder("file,subject,label\n");
        for (int i = 0; i < 8; i++) {
            int own = i;
            record("s" + i + ".edf", i == 0 ? 1 : 12, time -> own == 1 && time >= 6 ? 0 : own == 2 ? 30 : 1);
            manifest.append("s%d.edf,p%d,%s\n".formatted(i, i, i % 2 == 0 ? "a" : "b"));
        }
        project.write("study.csv", manifest.toString());
        project.run(
                        "data: {manifest: study.csv}\nsegment: {seconds: 2}\ninputs: [signal]\nselect: [{size: 1}]\nclassify: [linear]")
                .succeeded();
        assertThat(project.summary().get("warnings").inline())
                .contains("s0.edf (shorter than a segment)", "flat signal (", "s2.edf is far louder");
        assertThat(rows("dropped.csv", "file", "label", "reason"))
                .contains("s0.edf a shorter than a segment (1.00 s)", "s1.edf b flat signal (every channel)");
        assertThat(project.result("report.html")).contains("Of those: partly flat");
        assertThat(project.run("data: {manifest: study.csv}\nsegment: {seconds: 20}")
                        .refusal())
                .contains("None of the 8 recordings", "segment.seconds");
    }

    @Test
    void oneBadChannelInEachPersonIsTakenFromNobody() throws IOException {
        StringBuilder manifest = new StringBuilder("file,subject,label,bad_channels\n");
        for (int i = 0; i < 3; i++) {
            record("s" + i + ".edf", 2);
            manifest.append("s%d.edf,p%d,a,%s\n".formatted(i, i, CHANNELS.get(i)));
        }
        project.write("study.csv", manifest.toString());
        assertThat(features("data: {manifest: study.csv}\npreprocess: {bad-channels: interpolate, reference: average}"))
                .isEqualTo("[]");
        assertThat(project.result("report.html")).contains("F4 (marked as bad)");
        assertThat(project.csv("features.csv").get(0)).hasSize(4 + 92 * CHANNELS.size());
        assertThat(project.result("report.html")).contains("spherical splines (Perrin et al., 1989): 3 in all");
    }

    @Test
    void aRouteWithoutTheStageSegmentsDropsTheSame() throws IOException {
        record("a.edf", 12, time -> time < 2 ? 20 : 1);
        String pipeline = "data: {files: a.edf}\nsegment: {reject: auto}\n";
        features(pipeline);
        List<String> shipped = List.of(project.result("features.csv"), project.result("dropped.csv"));
        String route = Files.readString(Path.of("routes/features.yaml"));
        assertThat(route).contains("stage:segments");
        project.write("own.yaml", route.replaceAll(".*stage:segments.*\n", ""));
        project.run(pipeline + "route: own.yaml").succeeded();
        assertThat(List.of(project.result("features.csv"), project.result("dropped.csv")))
                .isEqualTo(shipped);
        assertThat(project.csv("dropped.csv")).hasSize(2);
    }

    @Test
    void aTablesRowsWithMissingValuesAreListedAndTheLostClassIsNamed() {
        StringBuilder table = new StringBuilder("subject,label,x,y\n");
        for (int row = 0; row < 36; row++) {
            table.append("p" + row / 6 + ",c" + row % 3 + "," + random.nextGaussian() + ","
                    + (row % 3 == 2 ? "" : random.nextGaussian()) + "\n");
        }
        project.write("t.csv", table.toString());
        String pipeline = "data: {table: t.csv}\nselect: [{size: 1}]\nclassify: [linear]";
        project.run(pipeline).succeeded();
        assertThat(rows("dropped.csv", "file", "label")).hasSize(12).containsOnly("t.csv c2");
        assertThat(project.result("report.html")).contains("Left out of the table", "c2");

        project.write("t.csv", table.toString().replaceAll("(?m)^(p[1-5],c1,.*,).*$", "$1"));
        assertThat(project.run(pipeline).refusal()).contains("has one subject", "22 rows");
    }

    @Test
    void aTrialInTwoFilesOfOnePersonCountsOnce() throws IOException {
        Random random = new Random(4);
        int[] first = random.ints(1280, -200, 200).toArray();
        int[] second = random.ints(1280, -200, 200).toArray();
        System.arraycopy(first, 256, second, 512, 128);
        for (int[] samples : List.of(first, second)) {
            EdfFile file = new EdfFile(10);
            file.add("Cz", samples);
            file.write(project.folder().resolve(Arrays.equals(samples, first) ? "a.edf" : "b.edf"));
        }
        project.write("events.csv", "onset,trial_type\n2,x\n4,y\n6,x\n");
        project.write("study.csv", "file,subject,events\na.edf,p,events.csv\nb.edf,p,events.csv\n");

        assertThat(
                        features(
                                "data: {manifest: study.csv}\npreprocess: {bad-channels: auto, resample: 100}\nsegment: {events: {x: x, y: y}, seconds: 0.9}"))
                .contains("Left out 1 trial");
        assertThat(rows("dropped.csv", "file", "start")).containsExactly("b.edf 4");
    }
}
