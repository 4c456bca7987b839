package org.icaflow.engine.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.icaflow.app.cli.Project;
import org.icaflow.base.Sha256;
import org.icaflow.engine.store.h2.Artifacts;
import org.icaflow.engine.store.h2.Migrations;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoreTest {
    private static final int HEADER = 8192;

    @TempDir
    Path folder;

    static String save(Store store, String key, byte[] artifact) {
        Ledger ledger = store.ledger();
        String hash = Sha256.of(artifact);
        ledger.save(
                new Execution(
                        ledger.nextExecutionId(),
                        Sha256.of(key),
                        "stage",
                        1,
                        "{}",
                        hash,
                        "run",
                        Instant.EPOCH,
                        0,
                        List.of()),
                artifact);
        return hash;
    }

    private Map<Path, String> contents() throws IOException {
        Map<Path, String> hashes = new TreeMap<>();
        try (Stream<Path> files = Files.list(folder.resolve("store"))) {
            for (Path file : files.toList()) {
                hashes.put(file, Sha256.of(file) + Files.getLastModifiedTime(file));
            }
        }
        return hashes;
    }

    private void assertRefusedUntouched() throws IOException {
        Project project = new Project(folder);
        Map<Path, String> before = contents();
        assertThat(project.run("data: {simulate: {subjects: 6, seconds: 4}}").refusal())
                .contains("newer icaflow");
        for (String command : List.of("runs", "verify", "gc", "resume")) {
            assertThat(project.command(command).refusal()).contains("newer icaflow");
        }
        assertThat(contents()).isEqualTo(before);
    }

    @Test
    void artifactsOfAnyLengthComeBackFromAFolderWithAnAwkwardName() throws IOException {
        String accented = Charset.forName(System.getProperty("sun.jnu.encoding"))
                        .newEncoder()
                        .canEncode("žluťoučký")
                ? "žluťoučký"
                : "";
        Path awkward = folder.resolve(accented + " a;ACCESS_MODE_DATA=r %3B 'b'");
        Map<String, byte[]> saved = new HashMap<>();
        try (Store store = Store.write(awkward, "testing")) {
            for (int length : new int[] {0, 1, (1 << 18) - 1, 1 << 18, (1 << 18) + 1, 3 << 18}) {
                byte[] artifact = new byte[length];
                new Random(length).nextBytes(artifact);
                saved.put(save(store, "key" + length, artifact), artifact);
            }
        }
        try (Store store = Store.read(awkward)) {
            saved.forEach(
                    (hash, artifact) -> assertThat(store.ledger().read(hash)).hasValue(artifact));
            assertThat(Answer.to("SELECT * FROM audit_artifacts", store).rows()).hasSize(saved.size());
        }

        assertThat(Collector.collect(awkward, history -> List.of()).artifacts()).isEqualTo(saved.size());
        try (Stream<Path> made = Files.list(folder)) {
            assertThat(made).containsExactly(awkward);
        }
    }

    /** A copy of the open file is what a kill would leave.  Readers rely on H2 changing nothing but its header. */
    @Test
    void everyCommitIsAppendedAndIsFoundAfterACrash() throws IOException {
        Random random = new Random(1);
        Path crashed = Files.createDirectory(folder.resolve("crashed"));
        try (Store store = Store.write(folder.resolve("store"), "testing")) {
            byte[] before = Files.readAllBytes(folder.resolve("store/store.mv.db"));
            for (int commit = 1; commit <= 40; commit++) {
                byte[] artifact = new byte[8 + random.nextInt(random.nextBoolean() ? 500 : 30_000)];
                random.nextBytes(artifact);
                save(store, "key" + commit, artifact);
                store.flush();
                byte[] after = Files.readAllBytes(folder.resolve("store/store.mv.db"));
                assertThat(Arrays.mismatch(before, HEADER, before.length, after, HEADER, before.length))
                        .isEqualTo(-1);
                before = after;
                Files.write(crashed.resolve("store.mv.db"), after);
                try (Store found = Store.read(crashed)) {
                    assertThat(found.history().artifacts()).hasSize(commit);
                }
            }
        }
    }

    @Test
    void aStoreLabelledNewerIsRefusedUntouched() throws IOException {
        Store.write(folder.resolve("store"), "testing").close();
        assertThat(folder.resolve("store/store.properties")).hasContent("format=3\nh2=2.4.240");
        Files.writeString(folder.resolve("store/store.properties"), "format=" + (Migrations.FORMAT + 1));
        assertRefusedUntouched();
    }

    @Test
    void aNewerStoreThatLostItsLabelIsRefusedUntouchedToo() throws IOException {
        try (Store store = Store.write(folder.resolve("store"), "testing")) {
            store.database()
                    .write(sql -> sql.update(
                            "UPDATE \"flyway_schema_history\" SET \"version\" = '99' WHERE \"version\" = '1'"));
        }
        Files.delete(folder.resolve("store/store.properties"));
        assertRefusedUntouched();
    }

    @Test
    void aFailedWriteKeepsNeitherItsFirstHalfNorAnythingAfterIt() {
        String kept;
        try (Store store = Store.write(folder, "testing")) {
            kept = save(store, "kept", new byte[] {1});
            store.flush();
            store.database().write(sql -> {
                Artifacts.save(sql, Sha256.of("half"), new byte[] {2});
                throw new SQLException("No space left on device");
            });
            assertThatThrownBy(store::flush).hasMessageContaining("is full").hasMessageContaining("the same command");
            assertThatThrownBy(() -> save(store, "later", new byte[] {3})).isInstanceOf(StoreException.class);
        }
        try (Store store = Store.read(folder)) {
            assertThat(store.history().artifacts()).map(ArtifactRecord::sha256).containsExactly(kept);
        }
    }

    @Test
    void aFileThatIsNoDatabaseIsReportedAndLeftAsItIs() throws IOException {
        Project project = new Project(folder);
        Path file = project.write("store/store.mv.db", "x".repeat(20_000));
        for (String command : List.of("runs", "verify", "gc", "resume")) {
            Project.Result result = project.command(command);
            assertThat(result.code()).isEqualTo(1);
            assertThat(result.err()).contains("cannot be used").doesNotContain("\tat ");
        }
        assertThat(file).hasContent("x".repeat(20_000));
    }

    private long storeBytes() throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(Files::isRegularFile)
                    .mapToLong(file -> file.toFile().length())
                    .sum();
        }
    }

    @Test
    void growingCheckpointsAndALargeArtifactLeaveLittleMoreThanTheArtifact() throws IOException {
        byte[] artifact = new byte[30 << 20];
        new Random(1).nextBytes(artifact);
        try (Store store = Store.write(folder, "testing")) {
            for (int part = 1; part <= 3; part++) {
                store.ledger().saveCheckpoint(Sha256.of("key"), Arrays.copyOf(artifact, part << 20));
            }
            assertThat(store.ledger().checkpoint(Sha256.of("key")).orElseThrow())
                    .hasSize(3 << 20);
            save(store, "key", artifact);
            store.flush();

            assertThat(store.ledger().checkpoint(Sha256.of("key"))).isEmpty();
            assertThat(storeBytes()).isLessThan(artifact.length * 11L / 10);
        }
    }

    @Test
    void manySmallCommitsArePackedAwayUnderAReader() throws IOException {
        Store.write(folder, "testing").close();
        long grown;
        Store reader;
        try (Store store = Store.write(folder, "testing")) {
            for (int commit = 0; commit < 150; commit++) {
                save(store, "key" + commit, new byte[] {(byte) commit});
                store.flush();
            }
            grown = storeBytes();
            reader = Store.read(folder);
        }

        try (reader;
                Store packed = Store.read(folder)) {
            assertThat(storeBytes()).isLessThan(grown / 5);
            assertThat(packed.history().artifacts())
                    .hasSize(150)
                    .isEqualTo(reader.history().artifacts());
            assertThat(packed.faults()).isEmpty();
        }
    }

    @Test
    void everyUnitIsFoundHoweverManyWereMissedAndHoweverLongAgoItWasSaved() {
        try (Store store = Store.write(folder, "testing")) {
            save(store, "earlier", new byte[0]);
        }
        try (Store store = Store.write(folder, "testing")) {
            Ledger ledger = store.ledger();
            for (int unit = 0; unit < 200; unit++) {
                assertThat(ledger.find(Sha256.of("key" + unit))).isEmpty();
                save(store, "key" + unit, new byte[] {(byte) unit});
            }

            assertThat(ledger.find(Sha256.of("earlier"))).isPresent();
            for (int unit = 0; unit < 200; unit++) {
                assertThat(ledger.find(Sha256.of("key" + unit)).flatMap(found -> ledger.read(found.artifact())))
                        .hasValue(new byte[] {(byte) unit});
            }
        }
    }
}
