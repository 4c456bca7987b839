package org.icaflow.engine.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.icaflow.app.audit.TinyStudy;
import org.icaflow.app.cli.Project;
import org.icaflow.engine.store.h2.Migrations;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Opens projects that the releases wrote, and that are never written again. A new migration needs a new one.
 *
 * <ul>
 *   <li>format-1 and format-2: a TinyStudy after two runs, with the linear and the quadratic classifier. In format 2 the
 *       first run is pinned, and was migrated from format 1.
 *   <li>format-1-every-type: seven runs that use every stage.
 *   <li>format-2-recommended: four runs of the recommended pipelines, with what the release predicted in expected/.
 * </ul>
 */
public class ReleasedStoreTest {
    private static final String RECORD =
            "SELECT CONCAT_WS(' ', run, unit, stage, scope, outcome, inputs, unit_key, artifact, made_by)"
                    + " FROM audit_units UNION SELECT CONCAT_WS(' ', run, name, status, started, finding) FROM audit_runs"
                    + " UNION SELECT sha256 FROM audit_artifacts ORDER BY 1";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"format-1, 2", "format-1-every-type, 7", "format-2, 2", "format-2-recommended, 4"})
    void aReleasedStoreOpensWholeMigratesAndExports(String name, int runs) throws IOException {
        TinyStudy study = unpack(name + ".zip", folder);
        List<String> record = study.sql(RECORD);
        List<String> ids = study.json("runs").each("id");
        assertThat(study.json("verify").number("runs")).isEqualTo(runs);
        assertThat(study.json("export", "last", "--out", folder.resolve("before"))
                        .list("files"))
                .isNotEmpty();

        study.json("pin", "last");

        assertThat(study.project().store().resolve("store.properties"))
                .content()
                .contains("format=" + Migrations.FORMAT);
        assertThat(study.sql(RECORD)).isEqualTo(record);
        assertThat(study.json("verify").number("runs")).isEqualTo(runs);
        for (String run : ids) {
            assertThat(study.json("lineage", run).list("units")).isNotEmpty();
            assertThat(study.json("export", run, "--out", folder.resolve(run)).list("files"))
                    .isNotEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void itsRunsAreShownAndComparedBesideNewOnes(int format) throws IOException {
        TinyStudy study = unpack("format-" + format + ".zip", folder);
        String first = study.json("runs").each("id").get(0);

        assertThat(study.command("show", first).succeeded().out()).contains("classifier: linear", "results.csv");
        assertThat(study.command("diff", first, "last").succeeded().out()).contains("classifier quadratic");
        assertThat(study.command("lineage", first, "--row", 1).succeeded().out())
                .contains("p5.csv");
        study.run();
        study.json("gc");

        assertThat(study.json("verify").number("runs")).isEqualTo(3);
        assertThat(predicted(study, first, study.file("data/p1.csv"), "--by", "recording"))
                .hasSize(1);
    }

    @Test
    void theModelsOfFormat1PredictAsTheReleaseDid() throws IOException {
        TinyStudy study = unpack("format-1-every-type.zip", folder);
        List<String> runs = study.json("runs").each("id");

        Map<String, String> row = predicted(study, runs.get(0), study.file("data/p1.csv"), "--by", "recording")
                .get(0);

        assertThat(row).containsEntry("predicted", "task");
        assertThat(Double.parseDouble(row.get("p_task"))).isCloseTo(0.8372116391704575, within(1e-9));
        assertThat(predicted(study, runs.get(2), study.file("table.csv")))
                .map(cells -> cells.get("predicted"))
                .containsExactly("a", "a", "a", "b", "a", "b", "a", "b");
    }

    @ParameterizedTest
    @CsvSource({
        "0, calibrated, data/rest4.csv data/task4.csv --calibrate, p_task",
        "1, groups, data/rest4.csv data/task4.csv, p_task",
        "2, xdawn, data/trials4.csv --subject=p1, p_b",
        "3, csp, data/trials4.csv --subject=p1, p_b"
    })
    void theRecommendedModelsOfFormat2PredictAsTheReleaseDid(int run, String name, String words, String probability)
            throws IOException {
        TinyStudy study = unpack("format-2-recommended.zip", folder);
        List<Map<String, String>> expected = Project.rows(Files.readString(study.file("expected/" + name + ".csv")));
        study.json("pin", "last");

        List<Map<String, String>> rows = predicted(
                study,
                study.json("runs").each("id").get(run),
                Stream.of(words.split(" "))
                        .map(word -> word.startsWith("--") ? word : study.file(word))
                        .toArray());

        assertThat(rows).hasSameSizeAs(expected);
        for (int i = 0; i < rows.size(); i++) {
            assertThat(rows.get(i)).containsEntry("predicted", expected.get(i).get("predicted"));
            // The new recordings' covariances and their logarithms are in single precision.
            assertThat(Double.parseDouble(rows.get(i).get(probability)))
                    .isCloseTo(Double.parseDouble(expected.get(i).get(probability)), within(1e-4));
        }
    }

    @Test
    void theHeadlinesOfFormat2NameTheirMetric() throws IOException {
        TinyStudy study = unpack("format-2-recommended.zip", folder);
        study.json("pin", "last");

        assertThat(
                        study.sql(
                                "SELECT CONCAT_WS(' ', metric, CAST(1000 * metric_value AS INT), CAST(1000 * balanced_error AS INT)) FROM audit_runs WHERE name = 'xdawn'"))
                .containsExactly("balanced_error 175 175");
        assertThat(study.command("runs").out()).contains("82.5%");
    }

    private static List<Map<String, String>> predicted(TinyStudy study, String run, Object... words) {
        return Project.rows(study.command(Stream.concat(Stream.of("predict", run), Stream.of(words))
                        .toArray())
                .succeeded()
                .out());
    }

    public static TinyStudy unpack(String name, Path folder) throws IOException {
        try (ZipInputStream zip = new ZipInputStream(ReleasedStoreTest.class.getResourceAsStream(name))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                Path file = folder.resolve(entry.getName());
                if (!entry.isDirectory()) {
                    Files.createDirectories(file.getParent());
                    Files.copy(zip, file);
                }
            }
        }
        return new TinyStudy(new Project(folder));
    }
}
