package org.icaflow.analysis.decoding;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import org.icaflow.app.cli.Project;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TransferTest {
    private static final String TASKS = "train: {task: easy}, test: {task: hard}";

    @TempDir
    Path folder;

    /** Six people with a recording of each task. The effect has the given size for each person and task. */
    private Project study(IntBinaryOperator size) {
        Random random = new Random(1);
        StringBuilder table = new StringBuilder("subject,site,task,half,copy,file,label,x,y\n");
        for (int row = 0; row < 6 * 2 * 20; row++) {
            int person = row / 40;
            int task = row / 20 % 2;
            table.append("p%d,site%d,%s,h%d,c%d,f%d,c%d,%s,%s\n"
                    .formatted(
                            person,
                            person / 3,
                            task == 0 ? "easy" : "hard",
                            row / 10 % 2,
                            row % 2,
                            row / 20,
                            row % 2,
                            size.applyAsInt(person, task) * (row % 2 - 0.5) * 10 + random.nextGaussian(),
                            random.nextGaussian()));
        }
        Project project = new Project(folder);
        project.write("table.csv", table.toString());
        return project;
    }

    private static Project.Result run(Project project, String validate) {
        return project.run(
                "data: {table: table.csv}\nselect: [{search: none}]\noutliers: false\nclassify: [ridge]\nvalidate: {permute: headline, permutations: 39, "
                        + validate + "}");
    }

    private static List<String> tested(Project project, String column) {
        return project.csv("predictions.csv").stream()
                .map(row -> row.get(column))
                .distinct()
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"subjects", "within", "blocks"})
    void theModelLearnsFromOneSideAndIsTestedOnTheOther(String protocol) {
        Project project = study((person, task) -> 1);
        assertThat(run(project, "protocols: [" + protocol + "], " + TASKS)
                        .succeeded()
                        .out()
                        .replaceAll("\\s+", " "))
                .contains("from task easy to task hard (p = 0.025)");
        assertThat(project.headline("balanced_error")).isZero();
        assertThat(tested(project, "file")).containsExactly("f1", "f3", "f5", "f7", "f9", "f11");
        // Were any hard row learned from, its far larger effect would win.
        run(study((person, task) -> task == 0 ? 1 : -50), "protocols: [" + protocol + "], " + TASKS)
                .succeeded();
        assertThat(project.headline("balanced_error")).isOne();
    }

    @Test
    void peopleStayApartUnlessEachHasAModel() {
        Project project = study((person, task) -> person == 0 ? -50 : 1);
        run(project, "folds: all, " + TASKS).succeeded();
        assertThat(project.csv("subjects.csv").get(0))
                .containsEntry("subject", "p0")
                .containsEntry("error", "1.0");
        run(project, "protocols: [within], train: {half: h0}, test: {half: h1}").succeeded();
        assertThat(project.headline("balanced_error")).isZero();
    }

    @Test
    void peopleWithNothingToTestAreLearnedFromInOneFold() {
        Project project = study((person, task) -> 1);
        run(project, "train: {site: site0}, test: {site: site1}").succeeded();
        assertThat(tested(project, "subject")).containsExactly("p3", "p4", "p5");
        assertThat(tested(project, "fold")).containsExactly("1");
        assertThat(project.headline("balanced_error")).isZero();
    }

    @Test
    void predictAppliesTheModelOfTheTrainingSide() {
        Project project = study((person, task) -> task == 0 ? 1 : -50);
        run(project, TASKS).succeeded();
        Path added = project.write("new.csv", "subject,x,y\nq,5.5,0.3\nq,4.1,-0.2\n");
        assertThat(project.command("predict", "last", added).succeeded().out())
                .contains("c1")
                .doesNotContainPattern("q\\W+c0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        train: {task: easy} | train and test go together
        train: {tusk: easy}, test: {task: hard} | validate.train names the column 'tusk'
        train: {task: easy}, test: {task: harder} | holds only
        train: {task: easy}, test: {site: site1} | both pick row 121
        train: {task: easy}, test: {task: hard, file: f0} | validate.test picks nothing: no row
        train: {copy: c0}, test: {copy: c1} | validate.train picks nothing of the class 'c1'
        protocols: [paper, subjects], train: {task: easy}, test: {task: hard} | paper fits on all rows
        protocols: [recordings], train: {half: h0}, test: {half: h1} | a person would be on both sides
        protocols: [within], train: {site: site0}, test: {site: site1} | p3 has nothing of the class 'c0' in validate.train
        train: {task: easy}, test: {task: hard, subject: [p0, p1]} | validate.test picks 2 subjects, too few for 3 folds
        folds: all, train: {file: f0}, test: {task: hard} | has one subject in validate.train, p0
        """)
    void whatCannotBeTestedIsRefusedWithItsCause(String validate, String cause) {
        assertThat(run(study((person, task) -> 1), validate).refusal().replaceAll("\\s+", " "))
                .contains(cause);
    }
}
