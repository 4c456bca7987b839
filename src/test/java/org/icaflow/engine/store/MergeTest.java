package org.icaflow.engine.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.icaflow.app.audit.JsonView;
import org.icaflow.app.audit.OnACopy;
import org.icaflow.app.audit.TinyStudy;
import org.icaflow.app.cli.Project;
import org.icaflow.base.Sha256;
import org.icaflow.engine.store.h2.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MergeTest extends OnACopy {
    private static final String UNITS =
            "SELECT CONCAT_WS(' ', run, unit, stage, scope, outcome, inputs, unit_key, artifact, made_by) FROM audit_units";

    private static volatile boolean foreignCodeRan;

    private TinyStudy fresh() {
        return new TinyStudy(study.project().inside("fresh"));
    }

    private static Map<Path, String> contents(TinyStudy study) throws IOException {
        Map<Path, String> hashes = new TreeMap<>();
        try (Stream<Path> files = Files.list(study.project().store())) {
            for (Path file : files.toList()) {
                hashes.put(file, Sha256.of(file) + Files.getLastModifiedTime(file));
            }
        }
        return hashes;
    }

    @Test
    void twoStoresThatGrewApartAreJoinedOnceAndTheOtherIsUntouched(@TempDir Path elsewhere) throws IOException {
        TinyStudy other = base.copyTo(elsewhere);
        String theirs = other.run("--set", "classify=[quadratic]");
        other.json("pin", theirs, "--note", "figure 2");
        String ours = study.run("--set", "select=[{size: 1}]");
        List<String> units = Stream.of(study.sql(UNITS), other.sql(UNITS))
                .flatMap(List::stream)
                .distinct()
                .toList();
        Map<Path, String> before = contents(other);

        JsonView merged = study.json("merge", other.project().store());
        JsonView again = study.json("merge", other.project().store());

        assertThat(merged.texts("runs")).containsExactly(theirs);
        assertThat(merged.number("units"))
                .isEqualTo(other.json("runs").list().get(1).number("executed"));
        assertThat(List.of(again.number("units"), again.number("artifacts"), again.number("runs_already_here")))
                .containsExactly(0L, 0L, 2L);
        assertThat(contents(other)).isEqualTo(before);
        assertThat(study.sql(UNITS)).containsExactlyInAnyOrderElementsOf(units);
        JsonView runs = study.json("runs");
        assertThat(runs.each("id")).containsExactly(first, theirs, ours);
        assertThat(runs.each("merged")).containsExactly("false", "true", "false");
        assertThat(runs.each("analyses")).containsOnly("3");
        assertThat(runs.list().get(1).text("note")).isEqualTo("figure 2");

        study.json("gc");
        study.json("verify");
        study.run("--set", "classify=[quadratic]");
        assertThat(study.project().executed()).isEmpty();
        assertThat(study.results()).isEqualTo(other.results());
    }

    @Test
    void aDamagedArtifactIsLeftOutAndItsRunComesOnceThatIsComputedAgain() throws IOException {
        String hash = study.damage("features");
        TinyStudy fresh = fresh();

        Project.Result merged = fresh.command("merge", study.project().store());

        assertThat(merged.code()).isEqualTo(1);
        assertThat(merged.err()).contains(hash.substring(0, 12), "Run " + first + " was left out");
        fresh.json("verify");
        fresh.project().run(study.file("study.yaml")).succeeded();
        assertThat(fresh.project().executed()).isEqualTo(Map.of("features", 1));
        assertThat(fresh.json("merge", study.project().store()).texts("runs")).containsExactly(first);
        fresh.json("verify");
    }

    /** What a foreign database could call: a trigger, or a function. */
    public static final class Tripwire implements org.h2.api.Trigger {
        public Tripwire() {
            call();
        }

        public static int call() {
            foreignCodeRan = true;
            return 1;
        }

        @Override
        public void fire(Connection connection, Object[] before, Object[] after) {}
    }

    @Test
    void nothingThatAForeignDatabaseDefinesIsRun() throws SQLException {
        String url = "jdbc:h2:" + study.project().store().resolve("store");
        try (Connection connection = DriverManager.getConnection(url, "sa", "");
                Statement statement = connection.createStatement()) {
            statement.execute("CREATE TRIGGER on_reading BEFORE SELECT ON run CALL '" + Tripwire.class.getName() + "'");
            statement.execute("CREATE ALIAS tripwire FOR '" + Tripwire.class.getName() + ".call'");
            statement.execute("CREATE OR REPLACE VIEW audit_artifacts AS SELECT tripwire() AS sha256");
        }
        foreignCodeRan = false;
        TinyStudy fresh = fresh();

        assertThat(fresh.json("merge", study.project().store()).texts("runs")).containsExactly(first);
        fresh.json("verify");

        assertThat(foreignCodeRan).isFalse();
        DriverManager.getConnection(url, "sa", "").close();
        assertThat(foreignCodeRan).as("once H2's engine has opened the file").isTrue();
    }

    private void rewrite(String table, UnaryOperator<Row> change) {
        try (Store store = Store.write(study.project().store(), "testing")) {
            store.database().write(sql -> {
                Row row = sql.rows(table, "").get(0);
                if (table.equals("run_result")) {
                    sql.update("DELETE FROM run_result WHERE name = ?", row.text("name"));
                }
                sql.put(change.apply(row));
            });
        }
    }

    @Test
    void aResultNamedOutsideItsFolderKeepsItsRunOut() {
        rewrite("run_result", result -> result.with("name", "../../outside.csv"));

        assertThat(fresh().command("merge", study.project().store()).err()).contains("names a result outside");
        assertThat(fresh().json("runs").list()).isEmpty();
    }

    @Test
    void aUnitWhoseKeyDoesNotFollowFromItsInputsIsLeftOut() {
        String key = Sha256.of("the key of some other unit");
        rewrite("execution", execution -> execution.with("unit_key", key));

        assertThat(fresh().command("merge", study.project().store()).err()).contains("its record is damaged");
        try (Store store = Store.read(fresh().project().store())) {
            assertThat(store.ledger().find(key)).isEmpty();
            assertThat(store.history().artifacts()).isNotEmpty();
        }
    }

    @Test
    void aMergedRunIsNotResumedAndItsPathsAreNotOpened() {
        rewrite("run", run -> run.with("status", "interrupted").with("seconds", null));
        TinyStudy fresh = fresh();
        fresh.json("merge", study.project().store());

        assertThat(fresh.command("resume").succeeded().err()).contains("Nothing to resume");
        assertThat(fresh.command("resume", first).refusal()).contains("merged from another store");
        assertThat(fresh.json("verify").number("files")).isZero();

        assertThat(fresh.json("merge", base.project().store()).texts("runs")).containsExactly(first);
        assertThat(fresh.json("runs").each("status")).containsExactly("done");
        fresh.json("verify");
    }

    @Test
    void aStoreOfTheFirstFormatIsMergedAsItIs(@TempDir Path elsewhere) throws IOException {
        TinyStudy old = ReleasedStoreTest.unpack("format-1.zip", elsewhere);
        Map<Path, String> before = contents(old);

        assertThat(study.json("merge", old.project().store()).texts("runs"))
                .isEqualTo(old.json("runs").each("id"));

        assertThat(study.sql(UNITS)).containsAll(old.sql(UNITS));
        assertThat(contents(old)).isEqualTo(before);
        study.json("verify");
    }

    @Test
    void whatIsNoOtherStoreIsRefused() {
        assertThat(study.command("merge", study.project().store().resolve(".")).refusal())
                .contains("would be merged into");
        assertThat(fresh().command("merge", study.file("data")).refusal()).contains("There is no store in");
        assertThat(fresh().project().store()).doesNotExist();
    }
}
