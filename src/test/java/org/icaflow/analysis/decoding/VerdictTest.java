package org.icaflow.analysis.decoding;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Random;
import org.icaflow.app.cli.Project;
import org.icaflow.engine.settings.Node;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is claimed of a headline, on tables of people who each have one class. */
class VerdictTest {
    @TempDir
    Path folder;

    private Project run(int people, double effect, String... options) {
        Random random = new Random(1);
        StringBuilder table = new StringBuilder("subject,label,x,y,z\n");
        for (int person = 0; person < people; person++) {
            double level = effect * (person % 2) + 0.3 * random.nextGaussian();
            for (int row = 0; row < 3; row++) {
                table.append("s%d,%s,%s,%s,%s\n"
                        .formatted(
                                person,
                                person % 2 == 0 ? "control" : "patient",
                                level + 0.1 * random.nextGaussian(),
                                random.nextGaussian(),
                                random.nextGaussian()));
            }
        }
        Project project = new Project(folder);
        project.write("table.csv", table.toString());
        project.run(
                        "extends: recommended\nroute: classify-table\ndata: {table: table.csv}\nvalidate: {permutations: 400}",
                        options)
                .succeeded();
        return project;
    }

    private static String verdict(Project project) {
        return ((Node.Mapping) project.summary().get("headline")).get("verdict").inline();
    }

    @Test
    void fiveAgainstFiveCanBeSignificant() {
        Project project = run(10, 5);

        assertThat(verdict(project)).isEqualTo("effect");
        assertThat(project.headline("p_value")).isBetween(1 / 252.0, 0.025);
    }

    @Test
    void soCanTheyInFoldsThatEachPermutationMakesAgain() {
        Project project = run(10, 5, "--set", "validate.folds=5", "--set", "validate.permutations=59");

        assertThat(verdict(project)).isEqualTo("effect");
        assertThat(project.executed()).containsEntry("permute", 59);
    }

    @Test
    void nothingIsClaimedWithoutATest() {
        Project project = run(10, 5, "--set", "validate.permutations=0");

        assertThat(project.headline("balanced_error")).isZero();
        assertThat(verdict(project)).isEqualTo("untested");
        assertThat(project.summary().get("finding").inline())
                .startsWith("The result for control and patient in new people was not tested");
    }

    @Test
    void noiseIsNotShownToDiffer() {
        assertThat(verdict(run(30, 0))).isEqualTo("not-shown");
    }
}
