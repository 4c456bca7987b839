package org.icaflow.engine.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.icaflow.analysis.decoding.Unmixing;
import org.icaflow.app.audit.TinyStudy;
import org.icaflow.app.cli.Project;
import org.icaflow.app.routing.Vocabularies;
import org.icaflow.base.RecordType;
import org.icaflow.base.Sha256;
import org.icaflow.engine.artifact.Decoder;
import org.icaflow.engine.artifact.Encoder;
import org.icaflow.science.order.FitState;
import org.icaflow.science.outliers.Outliers;
import org.icaflow.science.select.SearchState;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Opens a store in which release 0.1.0 ran every stage, over seven pipelines, and kept one checkpoint of each kind under
 * the hash of a name in {@link #CHECKPOINTS}.
 */
class ReleasedArtifactsTest {
    private static final Path RELEASED = Path.of("src/test/resources/org/icaflow/compatibility/stored-records.txt");
    private static final Map<String, Class<?>> CHECKPOINTS = Map.of(
            "select Tree", SearchState.class,
            "select Path", SearchState.class,
            "ica FitState", FitState.class,
            "outliers State", Outliers.State.class,
            "components Partial", Unmixing.Partial.class);

    private static TinyStudy study;

    private final Set<String> met = new HashSet<>();

    @BeforeAll
    static void unpack(@TempDir Path folder) throws IOException {
        study = ReleasedStoreTest.unpack("format-1-every-type.zip", folder);
    }

    @Test
    void everyStoredTypeDecodesAndEncodesToTheSameBytes(@TempDir Path folder) throws IOException {
        Map<String, Class<?>> outputs = new HashMap<>();
        Vocabularies.catalog().stages().forEach(stage -> outputs.put(stage.name(), stage.output()));
        try (Store store = Store.write(study.copyTo(folder).project().store(), "testing")) {
            store.history().runs().stream()
                    .flatMap(run -> store.history().units(run.id()).stream())
                    .forEach(unit -> roundTrip(
                            store.ledger().read(unit.execution().artifact()).orElseThrow(), outputs.get(unit.stage())));
            CHECKPOINTS.forEach((name, type) ->
                    roundTrip(store.ledger().checkpoint(Sha256.of(name)).orElseThrow(), type));
        }

        assertThat(met)
                .containsAll(Files.readAllLines(RELEASED).stream()
                        .filter(name -> !name.contains("."))
                        .toList());
    }

    private void roundTrip(byte[] stored, Class<?> type) {
        Object value = Decoder.decode(stored, type);
        assertThat(Arrays.mismatch(Encoder.encode(value), stored))
                .as("where %s differs", type)
                .isEqualTo(-1);
        note(value);
    }

    private void note(Object value) {
        if (value instanceof Record) {
            met.add(RecordType.storedName(value.getClass()));
            RecordType.of(value.getClass()).components().forEach(component -> note(component.valueIn(value)));
        } else if (value instanceof Map<?, ?> map) {
            map.values().forEach(this::note);
        } else if (value instanceof List<?> items) {
            items.forEach(this::note);
        } else if (value instanceof Object[] items) {
            note(Arrays.asList(items));
        }
    }

    @Test
    void everyRunCanBeVerifiedTracedAndExported(@TempDir Path folder) {
        List<String> runs = study.json("runs").each("id");

        assertThat(study.json("verify").number("runs")).isEqualTo(7);
        for (String run : runs) {
            assertThat(study.command("lineage", run).succeeded().out())
                    .containsAnyOf("preprocess", "table", "estimate", "window-length");
            assertThat(study.json("export", run, "--out", folder.resolve(run)).list("files"))
                    .isNotEmpty();
        }
    }

    @Test
    void itsModelsPredictAsTheReleaseDid() {
        List<String> runs = study.json("runs").each("id");

        Map<String, String> row = Project.rows(
                        study.command("predict", runs.get(0), study.file("data/p1.csv"), "--by", "recording")
                                .succeeded()
                                .out())
                .get(0);

        assertThat(row).containsEntry("predicted", "task");
        assertThat(Double.parseDouble(row.get("p_task"))).isCloseTo(0.8372116391704575, within(1e-9));
        assertThat(Project.rows(study.command("predict", runs.get(2), study.file("table.csv"))
                        .succeeded()
                        .out()))
                .map(cells -> cells.get("predicted"))
                .containsExactly("a", "a", "a", "b", "a", "b", "a", "b");
    }
}
