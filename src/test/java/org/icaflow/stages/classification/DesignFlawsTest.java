package org.icaflow.stages.classification;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import org.icaflow.cli.Project;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DesignFlawsTest {
    @TempDir
    Path folder;

    /** Twelve people with four recordings of five rows each. */
    private Project.Result run(IntBinaryOperator classOf, double effect, String settings) {
        Random random = new Random(1);
        StringBuilder table = new StringBuilder("subject,file,label,a,b\n");
        for (int row = 0; row < 240; row++) {
            int label = classOf.applyAsInt(row / 20, row / 5 % 4);
            table.append("s" + row / 20 + ",f" + row / 5 + ",c" + label + "," + (effect * label + random.nextGaussian())
                    + "," + random.nextGaussian() + "\n");
        }
        Project project = new Project(folder);
        project.write("table.csv", table.toString());
        return project.run("data: {table: table.csv}\nselect: [{size: 1}]\n" + settings)
                .succeeded();
    }

    @Test
    void unequalLengthsAreWarnedOfWhereANormalisedRuleCanLearnThem() {
        String warning = "far more segments of one class";
        String normalised = "features: {normalise: auto}\n";
        IntBinaryOperator threeToOne = (person, recording) -> recording / 3;
        assertThat(run(threeToOne, 0, normalised).err()).contains(warning);
        assertThat(run(threeToOne, 0, normalised + "classify: [linear]").err()).doesNotContain(warning);
        assertThat(run(threeToOne, 0, "").err()).doesNotContain(warning);
        assertThat(run((person, recording) -> recording % 2, 0, normalised).err())
                .doesNotContain(warning);
    }

    @Test
    void leavingOneOutWithObservedPriorsIsWarnedOf() {
        IntBinaryOperator groups = (person, recording) -> person % 2;
        assertThat(run(groups, 0, "validate: {folds: all}").err()).contains("Set priors: equal");
        assertThat(run(groups, 0, "validate: {folds: all}\nclassify: [{priors: equal}]")
                        .err())
                .doesNotContain("Set priors: equal");
    }

    @Test
    void holdingOutRecordingsOfPeopleWithOneClassIsWarnedOf() {
        assertThat(run((person, recording) -> person % 2, 0, "validate: {protocols: recordings}")
                        .err())
                .contains("recognising people is enough");
    }

    @Test
    void onePersonWithBothClassesLeavesTheOthersLabelsToBeDealt() {
        IntBinaryOperator nearlyGroups = (person, recording) -> (person == 0 ? recording : person) % 2;
        String settings = "classify: [{priors: equal}]\nvalidate: {protocols: subjects, folds: 2, permutations: 39}";
        run(nearlyGroups, 8, settings);
        assertThat(Double.parseDouble(
                        new Project(folder).csv("results.csv").get(0).get("p_value")))
                .isLessThan(0.1);
    }
}
