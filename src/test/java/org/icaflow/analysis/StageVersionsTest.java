package org.icaflow.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.icaflow.app.cli.Project;
import org.icaflow.app.routing.Vocabularies;
import org.icaflow.base.Sha256;
import org.icaflow.engine.Stage;
import org.icaflow.engine.store.Store;
import org.icaflow.science.decode.MadeUpEpochs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * Pins what each stage makes of small studies beside its version. If this fails, raise the version of each stage
 * whose output changed, or stores would go on serving the old one; then run this test with -Drewrite, which refuses otherwise.
 */
@EnabledOnOs(value = OS.LINUX, architectures = "amd64", disabledReason = "Math.log and its kin differ in the last bit")
class StageVersionsTest {
    private static final Path PINS = Path.of("src/test/resources/org/icaflow/analysis/versions.txt");
    private static final String DATA =
            "data: {simulate: {subjects: 4, seconds: 12, labels: within}, channels: [Fp1, Fp2, Cz, Pz]}\n";
    private static final String MIXTURE = "data: {simulate: {mixture: {}}}\n";

    private static final List<String> PIPELINES = List.of(
            DATA + """
                    preprocess: {crop: [1, 0], reference: [O1], notch: 50, bandpass: [1, 45], resample: 100}
                    clean: {components: [1]}
                    features: {coherence: true, log: true, normalise: subject}
                    outliers: {sigmas: 1}
                    preselect: {keep: 8}
                    classify: [{classifier: linear, shrink: auto}, quadratic, naive-bayes]
                    validate: {folds: 2, permutations: 1}
                    """,
            "data: {table: table.csv, subjects: distinct}\nselect: [{size: 1}]\nvalidate: {folds: 2}",
            """
extends: recommended
data: {manifest: study.csv, rate: 128, unit: uV}
preprocess: {bad-channels: auto}
segment: {seconds: 1, events: {1: a, 2: b}, baseline: [-0.2, 0], reject: auto}
features: {hjorth: true}
inputs: [combined, signal, spectrum, covariance, broadband, waveform, xdawn, csp, cca, sources]
covariance: {bands: [[4, 12]]}
select: [{search: none}]
validate: {folds: 2, permutations: 1, covariates: [age]}
""",
            "extends: recommended-imagery\ndata: {manifest: twice.csv, rate: 128, unit: uV}\nsegment: {seconds: 1, events: {1: a, 2: b}}\nvalidate: {permutations: 3}",
            "extends: recommended-time\ndata: {manifest: study.csv, rate: 128, unit: uV}\nsegment: {seconds: 0.2, events: {1: a, 2: b}}\nvalidate: {folds: 2, permutations: 3}",
            DATA + "route: ica\nica: {fit: pooled, restarts: 2}\nsegment: {reject: auto}\nclean: {kinds: [eye]}",
            DATA
                    + "route: ica\nica: {fit: pooled}\nsweep: {ica.algorithm: [efica, fastica, infomax, jade, picard, sobi, amuse]}",
            DATA
                    + "route: model-order\nica: {fit: pooled}\nestimate: [{method: clustering, runs: 4}, pca, kmo, durbin-watson]",
            MIXTURE
                    + "route: model-order\nestimate: [{method: column-wise, repeats: 2, largest: 3}, {method: blocks, largest: 3}, {method: mean-field, largest: 3}]",
            MIXTURE + "route: window-length\nwindow-length: {channels: [4], samples: [200, 400], repeats: 2}");

    @Test
    void aChangedOutputComesWithANewVersion(@TempDir Path folder) throws IOException {
        Project project = new Project(folder);
        project.write("table.csv", "label,x\na,1\nb,2\na,3\nb,5\na,0\nb,4\na,2\nb,7\n");
        MadeUpEpochs.write(project, 0, 2, 4, 6);
        project.write("study.csv", "file,subject,age\n0.csv,p0,20\n2.csv,p1,31\n4.csv,p2,25\n6.csv,p3,44\n");
        project.write("twice.csv", "file,subject\n0.csv,p0\n2.csv,p0\n4.csv,p1\n6.csv,p1\n");
        PIPELINES.forEach(pipeline -> project.run(pipeline).succeeded());
        Map<String, Set<String>> outputs = new TreeMap<>();
        try (Store store = Store.read(project.store())) {
            store.history().runs().stream()
                    .flatMap(run -> store.history().units(run.id()).stream())
                    .forEach(unit -> outputs.computeIfAbsent(unit.stage(), stage -> new TreeSet<>())
                            .add(unit.execution().artifact()));
        }
        List<Stage<?, ?>> stages = Vocabularies.catalog().stages();

        assertThat(outputs.keySet())
                .containsAll(stages.stream().<String>map(Stage::name).toList());
        List<String> lines = stages.stream()
                .map(stage -> stage.name() + " " + stage.version() + " "
                        + Sha256.of(outputs.get(stage.name()).toString()).substring(0, 16))
                .toList();
        if (System.getProperty("rewrite") != null) {
            Map<String, String[]> pinned = (Files.exists(PINS) ? Files.readAllLines(PINS) : List.<String>of())
                    .stream().map(line -> line.split(" ")).collect(Collectors.toMap(pin -> pin[0], pin -> pin));
            assertThat(lines)
                    .as("stages whose output has changed while their version has not risen")
                    .filteredOn(line -> !mayReplace(line.split(" "), pinned))
                    .isEmpty();
            Files.write(PINS, lines);
        }
        assertThat(lines).isEqualTo(Files.readAllLines(PINS));
    }

    /** A pin is a stage's name, its version and the hash of its outputs. */
    private static boolean mayReplace(String[] pin, Map<String, String[]> pinned) {
        String[] old = pinned.getOrDefault(pin[0], pin);
        return Arrays.equals(pin, old) || Integer.parseInt(pin[1]) > Integer.parseInt(old[1]);
    }
}
