package org.icaflow.analysis.effects.results;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.IntFunction;
import org.icaflow.app.cli.Project;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DesignCautionsTest {
    private static final String TABLE =
            "data: {table: t.csv}\nselect: {search: none}\noutliers: false\nclassify: [linear]\nvalidate: {protocols: [subjects], folds: 3}\n";

    @TempDir
    Path folder;

    /** @param classes of a person's rows, a letter each */
    private Project run(int people, IntFunction<String> classes, double effect, String... options) {
        Project project = new Project(folder);
        Random random = new Random(1);
        StringBuilder table = new StringBuilder("file,subject,label,start,x,y\n");
        for (int person = 0; person < people; person++) {
            String own = classes.apply(person);
            for (int row = 0; row < own.length(); row++) {
                table.append("r%d,p%d,%s,%d,%s,%s\n"
                        .formatted(
                                person,
                                person,
                                own.charAt(row),
                                row,
                                random.nextGaussian() + effect * (own.charAt(row) - 'a'),
                                random.nextGaussian()));
            }
        }
        project.write("t.csv", table.toString());
        project.run(TABLE, options).succeeded();
        return project;
    }

    @Test
    void onePersonHoldsMuchOfAClass() {
        assertThat(ToyStudy.cautions(
                        run(20, person -> (person % 2 == 0 ? "a" : "b").repeat(person == 1 ? 200 : 20), 3)))
                .anyMatch(text -> text.contains("p1 has 53% of the rows of the class b"));
        assertThat(ToyStudy.cautions(run(20, person -> (person % 2 == 0 ? "a" : "b").repeat(20 + person), 3)))
                .isEmpty();
    }

    @Test
    void aRareClassIsNeverPredicted() {
        assertThat(ToyStudy.cautions(run(30, person -> (person < 3 ? "b" : "a").repeat(10), 0)))
                .anyMatch(text -> text.contains("The class b is never predicted") && text.contains("priors: equal"));
    }

    @Test
    void blocksMatterUnlessTheyAreCounterbalanced() {
        assertThat(ToyStudy.cautions(run(6, person -> "b".repeat(10) + "a".repeat(10), 3)))
                .singleElement()
                .asString()
                .contains("the same order of blocks");
        assertThat(ToyStudy.cautions(run(6, person -> person % 2 == 0 ? "bbbbbaaaaa" : "aaaaabbbbb", 3)))
                .isEmpty();
        assertThat(ToyStudy.cautions(run(6, person -> "abbabaab".repeat(3), 3))).isEmpty();
    }

    @Test
    void overlapIsNamedAsALeakOnlyWhereItCrossesFolds() throws IOException {
        Project project = ToyStudy.write(folder, (patient, channel, seconds, noise) -> noise);
        project.run(ToyStudy.PIPELINE, "--set", "validate.protocols=[paper]", "--set", "segment.overlap=0.5")
                .succeeded();
        assertThat(ToyStudy.cautions(project))
                .anyMatch(text -> text.contains("overlapping segments share samples across folds"));
        project.run(ToyStudy.PIPELINE, "--set", "segment.overlap=0.5").succeeded();
        assertThat(project.result("report.html")).doesNotContain("share samples across folds");
    }
}
