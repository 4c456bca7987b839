package org.icaflow.engine.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.icaflow.app.audit.TinyStudy;
import org.icaflow.app.cli.Project;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Opens a project that each released format wrote, and that is never written again. Each is a TinyStudy with its store
 * after two runs: of its pipeline, and with the quadratic rule. In format 2 the first run is
 * pinned, and was migrated from format 1. A new migration needs a new format-N.zip.
 */
public class ReleasedStoreTest {
    static IntStream formats() {
        return IntStream.rangeClosed(1, StoreFormat.CURRENT);
    }

    @ParameterizedTest
    @MethodSource("formats")
    void aReleasedStoreOpensWhole(int format, @TempDir Path folder) throws IOException {
        TinyStudy study = unpack("format-" + format + ".zip", folder);
        var runs = study.json("runs");
        String first = runs.each("id").get(0);

        assertThat(runs.each("status")).containsExactly("done", "done");
        assertThat(study.json("verify").number("files")).isEqualTo(TinyStudy.PEOPLE + 1);
        assertThat(study.command("show", first).succeeded().out()).contains("classifier: linear", "results.csv");
        assertThat(study.command("diff", first, "last").succeeded().out()).contains("classifier quadratic");
        assertThat(study.command("lineage", first, "--row", 1).succeeded().out())
                .contains("p5.csv");
        assertThat(study.json("export", first, "--out", folder.resolve("crate")).list("files"))
                .isNotEmpty();
        assertThat(Project.rows(study.command("predict", first, study.file("data/p1.csv"), "--by", "recording")
                        .succeeded()
                        .out()))
                .hasSize(1);

        study.run();
        study.json("gc");
        assertThat(study.json("verify").number("runs")).isEqualTo(3);
    }

    public static TinyStudy unpack(String name, Path folder) throws IOException {
        try (ZipInputStream zip = new ZipInputStream(ReleasedStoreTest.class.getResourceAsStream(name))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                Path file = folder.resolve(entry.getName());
                Files.createDirectories(file.getParent());
                Files.copy(zip, file);
            }
        }
        return new TinyStudy(new Project(folder));
    }
}
