package org.icaflow.analysis.recording;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.icaflow.app.cli.Project;
import org.icaflow.calibration.MadeUpEeg;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MainsTest {
    @TempDir
    Path folder;

    private String predicted(Project project, String notch) {
        project.run("""
data: {manifest: study.csv}
inputs: [signal]
select: [{search: none}]
classify: [ridge]
validate: {protocols: [subjects], folds: 2, permutations: 0}
preprocess: {notch: %s}
""".formatted(notch)).succeeded();
        return project.command("predict", "last", folder.resolve("new.edf"))
                .succeeded()
                .out();
    }

    @Test
    void aNewPersonWhoDoesNotHumGetsTheNotchOfTheStudy() throws IOException {
        Project project = new Project(folder);
        Random random = new Random(1);
        StringBuilder manifest = new StringBuilder("file,subject,label\n");
        for (int i = 0; i < 8; i++) {
            String file =
                    new MadeUpEeg(List.of("Cz"), 12, 5, random).mains(i % 2 * 8).write(folder.resolve(i + ".edf"));
            manifest.append(file + "," + i + "," + "ab".charAt(i % 2) + "\n");
        }
        project.write("study.csv", manifest.toString());
        new MadeUpEeg(List.of("Cz"), 12, 5, random).write(folder.resolve("new.edf"));

        assertThat(predicted(project, "auto")).isEqualTo(predicted(project, "[50]"));
    }
}
