package org.icaflow.engine.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.icaflow.app.audit.TinyStudy;
import org.icaflow.app.cli.Project;
import org.icaflow.base.Sha256;
import org.icaflow.engine.settings.Node;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Stores that were cut short or overwritten. The full test is -Dicaflow.damages=50. */
class DamageTest {
    private static final int DAMAGES = Integer.getInteger("icaflow.damages", 6);
    private static final int BLOCK = 4096;

    private static TinyStudy sound;
    private static long lengthAfterFirstRun;
    private static List<String> runs;

    @TempDir
    Path folder;

    private final Random random = new Random(Long.getLong("icaflow.seed", 1));

    @BeforeAll
    static void runTwice(@TempDir Path shared) throws IOException {
        sound = TinyStudy.in(shared);
        String first = sound.run();
        lengthAfterFirstRun = Files.size(sound.database());
        runs = List.of(first, sound.run("--set", "classify=[quadratic]"));
        sound.json("pin", first, "--note", "submitted");
    }

    private static void cut(TinyStudy study, long length) throws IOException {
        try (RandomAccessFile file = new RandomAccessFile(study.database().toFile(), "rw")) {
            file.setLength(length);
        }
    }

    private static void zero(TinyStudy study, long from, int length) throws IOException {
        try (RandomAccessFile file = new RandomAccessFile(study.database().toFile(), "rw")) {
            file.seek(from);
            file.write(new byte[length]);
        }
    }

    /** All that the store says, by another way than verify's. */
    private static List<Object> everything(TinyStudy study) {
        try (Store store = Store.read(study.project().store())) {
            List<Object> all = new ArrayList<>(store.history().listed());
            for (String view : List.of("runs", "units", "inputs", "files", "results", "artifacts")) {
                Answer.to("SELECT * FROM audit_" + view, store)
                        .rows()
                        .forEach(row -> all.add(row.stream().map(Node::inline).toList()));
            }
            store.history()
                    .artifacts()
                    .forEach(artifact ->
                            all.add(store.ledger().read(artifact.sha256()).map(Sha256::of)));
            runs.forEach(run -> store.history()
                    .units(run)
                    .forEach(
                            unit -> all.add(store.ledger().find(unit.execution().key()))));
            return all;
        }
    }

    private static Project.Result mergeInto(TinyStudy fresh, TinyStudy damaged) {
        return fresh.command("merge", damaged.project().store());
    }

    /** Gives whether verify passed it. Either way, what is merged from it must be sound, and be what the store had. */
    private boolean assertNotPassedWithALoss(TinyStudy study, List<Object> expected, String what) {
        Project.Result verified = study.command("verify");
        assertThat(verified.code()).as("%s: %s", what, verified.err()).isIn(0, 1);
        assertThat(verified.err())
                .as(what)
                .doesNotContain("escaped:", "snapshot:", "null", "Exception", "fault in icaflow");
        if (verified.code() == 0) {
            assertThat(everything(study)).as(what).isEqualTo(expected);
        }

        TinyStudy fresh = new TinyStudy(study.project().inside("fresh"));
        Project.Result merged = mergeInto(fresh, study);
        assertThat(merged.code()).as("%s: %s", what, merged.err()).isIn(0, 1);
        assertThat(merged.err()).as(what).doesNotContain("Exception", "fault in icaflow");
        if (Store.exists(fresh.project().store())) {
            fresh.command("verify").succeeded();
            String units =
                    "SELECT CONCAT_WS(' ', run, unit, scope, unit_key, artifact, warnings, seconds) FROM audit_units";
            assertThat(fresh.sql(units)).as(what).isSubsetOf(sound.sql(units));
            if (merged.code() == 0) {
                assertThat(fresh.sql(units)).as(what).hasSameSizeAs(sound.sql(units));
            }
        }

        return verified.code() == 0;
    }

    @Test
    void aStoreCutAnywhereIsNotPassedWithAnythingMissing() throws IOException {
        List<Object> expected = everything(sound);
        for (int i = 0; i < DAMAGES; i++) {
            TinyStudy study = sound.copyTo(folder.resolve("cut " + i));
            long length = random.nextLong(Files.size(study.database()));
            cut(study, length);
            assertNotPassedWithALoss(study, expected, "cut to " + length);
        }
    }

    @Test
    @Timeout(value = 2, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aStoreCutInsideItsHeaderIsNotSearchedForEver() throws IOException {
        TinyStudy study = sound.copyTo(folder);
        cut(study, BLOCK + 100);
        assertThat(assertNotPassedWithALoss(study, List.of(), "cut inside the header"))
                .isFalse();
    }

    @Test
    void aStoreWithABlockZeroedIsNotPassedWithAnythingChanged() throws IOException {
        List<Object> expected = everything(sound);
        int passed = 0;
        for (int i = 0; i < DAMAGES; i++) {
            TinyStudy study = sound.copyTo(folder.resolve("zeroed " + i));
            long from = BLOCK * random.nextLong(Files.size(study.database()) / BLOCK);
            zero(study, from, BLOCK);
            passed += assertNotPassedWithALoss(study, expected, "zeroed at " + from) ? 1 : 0;
        }
        assertThat(passed).as("blocks that held nothing in use").isLessThan(DAMAGES);
    }

    @Test
    void everyCommandSaysThatRunsAreLostAndWhatIsLeftCanBeMerged() throws IOException {
        TinyStudy study = sound.copyTo(folder);
        cut(study, lengthAfterFirstRun);
        String first = runs.get(0);
        Path pipeline = study.file("study.yaml");
        String lost = "has lost runs: 1 of its 2, up to run " + runs.get(1);

        for (List<?> looking : List.of(
                List.of("runs"),
                List.of("show", first),
                List.of("diff", first, first),
                List.of("lineage", first),
                List.of("sql", "SELECT 1"),
                List.of("plan", pipeline))) {
            assertThat(study.command(looking.toArray()).succeeded().err()).contains(lost);
        }
        for (List<?> refused : List.of(
                List.of("verify"),
                List.of("predict", "last", study.file("data/p1.csv")),
                List.of("run", pipeline, "--out", study.project().out()),
                List.of("resume"),
                List.of("gc"),
                List.of("pin", first),
                List.of("replay", first),
                List.of("export", first, "--out", folder.resolve("crate")),
                List.of("merge", sound.project().store()))) {
            Project.Result result = study.command(refused.toArray());
            assertThat(result.code()).as(refused.toString()).isEqualTo(1);
            assertThat(result.err()).contains(lost);
        }
        assertThat(study.database()).hasSize(lengthAfterFirstRun);

        TinyStudy fresh = new TinyStudy(study.project().inside("fresh"));
        assertThat(mergeInto(fresh, study).err()).contains(lost);
        assertThat(fresh.json("runs").each("id")).containsExactly(first);
        fresh.project().run(pipeline).succeeded();
        assertThat(fresh.project().executed()).isEmpty();
    }

    @Test
    void aCutShowsWithoutTheSealToo() throws IOException {
        TinyStudy study = sound.copyTo(folder);
        Files.delete(study.project().store().resolve("seal"));
        study.json("verify");
        cut(study, lengthAfterFirstRun);

        assertThat(study.command("verify").out()).contains("has lost runs").doesNotContain("all sound");
    }

    @Test
    void anEmptyAMissingAndAHeadlessDatabaseAreCalledThat() throws IOException {
        TinyStudy study = sound.copyTo(folder);
        zero(study, 0, 2 * BLOCK);
        assertThat(study.command("runs").err())
                .contains("store.mv.db is damaged", "icaflow merge")
                .doesNotContain("escaped", "2.4.240");

        TinyStudy fresh = new TinyStudy(study.project().inside("fresh"));
        assertThat(mergeInto(fresh, study).code()).isEqualTo(1);
        assertThat(fresh.json("runs").each("id")).isEqualTo(runs);

        cut(study, 0);
        assertThat(study.command("runs").err()).contains("store.mv.db is empty, so it has lost runs");
        Files.delete(study.database());
        assertThat(study.command("verify").err()).contains("store.mv.db is missing");
        assertThat(study.project()
                        .run(study.file("study.yaml"), "--until", "preprocess")
                        .succeeded()
                        .err())
                .contains("has lost runs", "starts empty");
        assertThat(study.json("verify").number("runs")).isEqualTo(1);
    }

    @Test
    void aChangedFindingIsNoticedAlsoAfterGc() throws IOException {
        TinyStudy study = sound.copyTo(folder);
        study.flipByteIn(
                study.json("runs").each("finding").get(0).substring(0, 30).getBytes(StandardCharsets.UTF_8));
        study.json("gc");

        assertThat(study.command("verify").out()).contains("The record of run " + runs.get(0) + " has changed");
    }
}
