package org.icaflow.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.icaflow.app.cli.Project;

/** A released pipeline with a user's copy of a released route, on data that take a moment. */
enum ReleasedRun {
    DEMO("pipelines/demo.yaml", "routes/feature-components.yaml", """
            data={simulate: {subjects: 6, seconds: 8}, channels: [Fz, Cz, Pz]}
            components.iterations=5
            preselect.keep=6
            """),
    RECOMMENDED("pipelines/recommended.yaml", "routes/feature-components.yaml", """
            data={simulate: {subjects: 5, seconds: 12, labels: within}, channels: [Cz, Pz]}
            """),
    SWEEP("pipelines/no-effect.yaml", "routes/feature-components.yaml", """
            data={simulate: {subjects: 6, seconds: 6, effect: 0}, channels: [Cz, Pz]}
            inputs=signal
            validate.permutations=2
            sweep.seed=[1, 2]
            """),
    TABLE("pipelines/demo.yaml", "routes/classify-table.yaml", """
            data={table: '$RELEASE/table.csv'}
            select={search: forward, size: 2}
            classify=[linear, {weka: trees.J48}]
            """),
    FEATURES("pipelines/demo.yaml", "routes/features.yaml", """
            data={simulate: {subjects: 2, seconds: 4}, channels: [C3, C4]}
            preprocess={bandpass: [1, 40]}
            segment.seconds=2
            features.coherence=true
            """),
    ICA("pipelines/ica.yaml", "routes/ica.yaml", """
            data={simulate: {mixture: {sources: 3}}}
            preprocess={}
            """),
    MODEL_ORDER("pipelines/ruckay-planted.yaml", "routes/model-order.yaml", """
            data.simulate.mixture={sources: 3, gaussian: 1, samples: 1000}
            estimate=[{method: clustering, runs: 5}, pca]
            """),
    WINDOW_LENGTH("pipelines/korats-window-length.yaml", "routes/window-length.yaml", """
            window-length={channels: [3], samples: [100, 400], algorithms: [fastica, jade], repeats: 2, draws: 5}
            """),
    EXAMPLE("example/study.yaml", "example/route.yaml", "");

    /** Processors differ in the last digits, and an iteration carries that on. */
    private static final double TOLERANCE = 1e-6;

    private final String pipeline;
    private final String route;
    private final String settings;

    ReleasedRun(String pipeline, String route, String settings) {
        this.pipeline = pipeline;
        this.route = route;
        this.settings = settings;
    }

    private String folderName() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    Path results() {
        return Release.FOLDER.resolve("results").resolve(folderName());
    }

    List<String> command(Project project) {
        List<String> words =
                new ArrayList<>(List.of("run", Release.FOLDER.resolve(pipeline).toString()));
        words.add("--out=" + project.out());
        words.add("--set=route=" + Release.FOLDER.resolve(route));
        settings.lines().forEach(line -> words.add("--set=" + line.replace("$RELEASE", Release.FOLDER.toString())));
        return words;
    }

    /** Every released row is there, in its order. Further files, columns and rows are free. */
    void assertResultsIn(Project project) throws IOException {
        List<Path> tables = Release.files(results(), ".csv");
        assertThat(tables).isNotEmpty();
        for (Path table : tables) {
            String name = table.getFileName().toString();
            List<Map<String, String>> rows = project.csv(name);
            List<String> corrected = correctedColumns(name);
            int next = 0;
            for (Map<String, String> released : Project.rows(Files.readString(table))) {
                int from = next;
                while (next < rows.size() && !agrees(released, rows.get(next), corrected)) {
                    next++;
                }
                assertThat(next++)
                        .withFailMessage(() -> folderName() + "/" + name + " lacks the released row\n" + released
                                + "\nand has in its place\n"
                                + rows.stream().skip(from).limit(1).toList())
                        .isLessThan(rows.size());
            }
        }
    }

    private List<String> correctedColumns(String table) throws IOException {
        return Files.readAllLines(Release.FOLDER.resolve("corrected.txt")).stream()
                .filter(line ->
                        line.startsWith(folderName() + "/" + table + ":") || line.startsWith("*/" + table + ":"))
                .map(line -> line.substring(line.indexOf(':') + 1))
                .toList();
    }

    private static boolean agrees(Map<String, String> released, Map<String, String> row, List<String> corrected) {
        return row.keySet().containsAll(released.keySet())
                && released.keySet().stream()
                        .allMatch(
                                column -> corrected.contains(column) || agrees(released.get(column), row.get(column)));
    }

    private static boolean agrees(String released, String cell) {
        try {
            return released.equals(cell)
                    || Math.abs(Double.parseDouble(released) - Double.parseDouble(cell))
                            <= TOLERANCE * Math.max(1e-3, Math.abs(Double.parseDouble(released)));
        } catch (NumberFormatException otherText) {
            return false;
        }
    }
}
