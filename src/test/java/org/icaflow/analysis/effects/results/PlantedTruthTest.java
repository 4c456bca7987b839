package org.icaflow.analysis.effects.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.icaflow.app.cli.Project;
import org.icaflow.calibration.MadeUpEeg;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Studies in which the truth is known: what was planted in the brain is found, and what lies elsewhere is not. */
class PlantedTruthTest {
    private static final int PEOPLE = 10;
    private static final String METHOD = """
            select: [{search: none}]
            standardise: false
            outliers: false
            classify: [ridge]
            validate: {protocols: [subjects], folds: 2, permutations: 0}
            data: {manifest: study.csv}
            """;

    @TempDir
    Path folder;

    private final Random random = new Random(1);

    private static double number(Map<String, String> row, String column) {
        return Double.parseDouble(row.get(column));
    }

    private static List<Map<String, String>> significant(Project project, String family) {
        return project.csv("effects.csv").stream()
                .filter(row -> row.get("family").equals(family) && number(row, "p_fwe") <= 0.05)
                .toList();
    }

    private static List<String> found(Project project) {
        return significant(project, "primary").stream()
                .map(row -> row.get("column"))
                .toList();
    }

    private static List<String> flagged(Project project) {
        return project.csv("confounds.csv").stream()
                .filter(row -> row.get("flagged").equals("true"))
                .map(row -> row.get("property"))
                .toList();
    }

    private static String finding(Project project) {
        return project.summary().get("finding").inline();
    }

    /** Everyone has a recording of a and one of b. */
    private Project states(BiConsumer<MadeUpEeg, Boolean> change) throws IOException {
        StringBuilder manifest = new StringBuilder("file,subject,label\n");
        for (int take = 0; take < 2 * PEOPLE; take++) {
            MadeUpEeg eeg = new MadeUpEeg(MadeUpEeg.SCALP, 12, 10, random);
            change.accept(eeg, take % 2 == 1);
            manifest.append(
                    eeg.write(folder.resolve(take + ".edf")) + ",p" + take / 2 + "," + "ab".charAt(take % 2) + "\n");
        }
        return run(manifest, "inputs: [spectrum]\nsegment: {seconds: 2}");
    }

    /** @param isB of an event, given the classes so far */
    private Project events(
            int count,
            double step,
            Predicate<CharSequence> isB,
            BiConsumer<MadeUpEeg, Double> respond,
            Consumer<MadeUpEeg> change,
            String settings)
            throws IOException {
        StringBuilder manifest = new StringBuilder("file,subject,events\n");
        for (int person = 0; person < PEOPLE; person++) {
            MadeUpEeg eeg = new MadeUpEeg(List.of("Cz", "Pz"), (int) (count * step) + 5, 4, random);
            StringBuilder classes = new StringBuilder();
            for (int event = 0; event < count; event++) {
                classes.append(isB.test(classes) ? 'b' : 'a');
                if (classes.charAt(event) == 'b') {
                    respond.accept(eeg, 2 + step * event);
                }
            }
            change.accept(eeg);
            manifest.append(eeg.write(folder.resolve(person + ".edf")) + ",p" + person + ","
                    + MadeUpEeg.writeEvents(folder.resolve(person + ".csv"), step, classes) + "\n");
        }
        return run(manifest, settings);
    }

    private Project run(CharSequence manifest, String settings) {
        Project project = new Project(folder);
        project.write("study.csv", manifest.toString());
        project.run(METHOD + settings).succeeded();
        return project;
    }

    private static double milliseconds(String column) {
        return Double.parseDouble(column.replaceAll(".*:amplitude-|ms", ""));
    }

    @Test
    void aSlowWaveKeepsItsSignItsTimeAndItsSize() throws IOException {
        Project project = events(
                40,
                2,
                before -> random.nextBoolean(),
                (eeg, onset) -> eeg.add("Pz", onset + 0.3, 0.6, time -> 6),
                eeg -> {},
                """
                inputs: [waveform]
                preprocess: {bandpass: [0.1, 30]}
                segment: {events: {a: a, b: b}, window: [-0.25, 1], seconds: 1.25, baseline: [-0.25, 0]}
                measures: [{name: P3, window: [0.4, 0.8], electrodes: [pz]}, {name: N1, window: [0.1, 0.2], electrodes: [Cz, Pz]}]
                """);
        assertThat(significant(project, "primary"))
                .filteredOn(row -> row.get("inputs").equals("waveform"))
                .hasSizeGreaterThan(40)
                .allSatisfy(row -> {
                    assertThat(row.get("column")).startsWith("Pz");
                    assertThat(number(row, "t")).isPositive();
                    assertThat(milliseconds(row.get("column")))
                            .as("the low-pass spreads each edge by 17 ms")
                            .isBetween(280.0, 920.0);
                });
        assertThat(found(project)).contains("P3").doesNotContain("N1");
        assertThat(finding(project)).contains("P3 (Pz, 400 to 800 ms) is higher in b");

        List<Map<String, String>> erps = project.csv("erp.csv");
        assertThat(erps).hasSize(PEOPLE * 2 * 2 * 160);
        ToDoubleFunction<String> plateau = label -> erps.stream()
                .filter(row -> row.get("label").equals(label)
                        && row.get("electrode").equals("Pz")
                        && number(row, "time") >= 0.4
                        && number(row, "time") <= 0.8)
                .mapToDouble(row -> number(row, "amplitude"))
                .average()
                .orElseThrow();
        assertThat(plateau.applyAsDouble("b") - plateau.applyAsDouble("a")).isCloseTo(6, within(0.6));
        assertThat(project.csv("measures.csv").stream()
                        .filter(row -> row.get("label").equals("b")
                                && row.get("measure").equals("P3"))
                        .mapToDouble(row -> number(row, "amplitude"))
                        .average()
                        .orElseThrow())
                .isCloseTo(plateau.applyAsDouble("b"), within(1e-9));

        Path pipeline = folder.resolve("study.yaml");
        assertThat(project.run(pipeline, "--set", "measures=[{name: P3, window: [300, 500], electrodes: [Pz]}]")
                        .refusal())
                .contains("P3", "in seconds");
        assertThat(project.run(pipeline, "--set", "measures=[{name: P3, window: [0.3, 0.5], electrodes: [Oz]}]")
                        .refusal())
                .contains("P3", "Oz");
    }

    /** A b never follows a b, so the late response to a b lies early in the epoch of an a. */
    @Test
    void aNeighboursResponseIsNoEarlyEffect() throws IOException {
        Project project = events(
                200,
                0.375,
                before -> before.toString().endsWith("a") && random.nextDouble() < 0.45,
                (eeg, onset) -> eeg.add("Pz", onset + 0.45, 0.1, time -> 10 * Math.sin(Math.PI * time / 0.1)),
                eeg -> {},
                "inputs: [waveform]\nsegment: {events: {a: a, b: b}, window: [0, 0.75], seconds: 0.75}");
        assertThat(found(project))
                .isNotEmpty()
                .allSatisfy(column -> assertThat(milliseconds(column)).isBetween(440.0, 560.0));
        assertThat(project.result("report.html")).contains("the neighbouring events regressed out");
    }

    @Test
    void aRhythmThatGrowsWithTimeIsNoEffectOfAClassThatDoesSoToo() throws IOException {
        Project project = events(
                60,
                1,
                before -> random.nextDouble() < 0.15 + 0.7 * before.length() / 60,
                (eeg, onset) -> eeg.add("Cz", onset, 1, time -> 4 * Math.sin(2 * Math.PI * 6 * time)),
                eeg -> eeg.rhythm("Pz", 10, time -> 3 + time / 8),
                "inputs: [spectrum]\nsegment: {events: {a: a, b: b}, seconds: 1}");
        assertThat(flagged(project)).containsExactly("time");
        assertThat(project.csv("effects.csv"))
                .filteredOn(row -> row.get("column").equals("Pz:alpha-power"))
                .singleElement()
                .satisfies(row -> assertThat(number(row, "uncontrolled_p_fwe")).isLessThan(0.05));
        assertThat(found(project)).containsExactly("Cz:theta-power");
    }

    @Test
    void muscleIsFlaggedAndNeverNamedAsAnEffect() throws IOException {
        Project project = states((eeg, b) -> eeg.muscle(b ? 12 : 3));
        assertThat(flagged(project)).contains("muscle");
        assertThat(found(project)).isEmpty();
        assertThat(significant(project, "exploratory"))
                .allSatisfy(
                        row -> assertThat(Double.parseDouble(row.get("column").replaceAll(".*-|Hz", "")))
                                .isLessThanOrEqualTo(13));
        assertThat(finding(project)).contains("No band power differs beyond what could come from muscle activity");
    }

    @Test
    void gammaAtTheCentreIsNoMuscle() throws IOException {
        Project project = states((eeg, b) -> eeg.muscle(3).rhythm("Cz", 38, time -> b ? 6 : 0));
        assertThat(flagged(project)).isEmpty();
        assertThat(found(project)).containsExactly("Cz:gamma-power");
    }

    @Test
    void aRhythmIsStillFoundBesideMuscle() throws IOException {
        assertThat(found(states((eeg, b) -> eeg.muscle(b ? 12 : 3).rhythm("Pz", 10, time -> b ? 10 : 0))))
                .containsExactly("Pz:alpha-power");
    }

    @Test
    void unlikeFiltersAreFlagged() throws IOException {
        Project project = states((eeg, b) -> {
            if (b) {
                eeg.smoothed();
            }
        });
        assertThat(flagged(project)).contains("low-pass");
        assertThat(found(project)).noneMatch(column -> column.contains("beta") || column.contains("gamma"));
    }

    @Test
    void unlikeReferencesAreFlagged() throws IOException {
        Project project = states((eeg, b) -> {
            if (b) {
                eeg.averageReferenced();
            }
        });
        assertThat(flagged(project)).contains("reference");
        assertThat(found(project)).isEmpty();
    }

    @Test
    void aRhythmIsStillFoundBesideUnlikeReferences() throws IOException {
        assertThat(found(states((eeg, b) -> {
                    if (b) {
                        eeg.rhythm("Pz", 10, time -> 10).averageReferenced();
                    }
                })))
                .contains("Pz:alpha-power")
                .allMatch(column -> column.endsWith("alpha-power"));
    }

    @Test
    void manyClassesNeedNoMoreFigures() throws IOException {
        StringBuilder manifest = new StringBuilder("file,subject,label\n");
        for (int take = 0; take < 48; take++) {
            int label = take % 12;
            manifest.append(new MadeUpEeg(List.of("Fz", "Cz", "Pz"), 4, 10, random)
                            .rhythm("Pz", 8 + label, time -> 20)
                            .write(folder.resolve(take + ".edf"))
                    + ",p" + take / 12 + ",c" + label + "\n");
        }
        Document page = Jsoup.parse(run(manifest, "inputs: [spectrum, covariance]\nsegment: {seconds: 1}")
                .result("report.html"));
        assertThat(page.select("section:has(h2:matches(Where the effect lies|Confounds)) figure:not(.table)"))
                .hasSize(7);
    }
}
