package org.icaflow.app.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PinsAndAnalysesTest extends OnACopy {
    @Test
    void aPinnedRunOutlastsGcUntilItIsUnpinned() {
        study.json("pin", first, "--note", "Table 1 of the paper");
        study.json("pin", first);
        String second = study.run();
        String last = study.run();

        assertThat(study.json("gc", "--keep", 1).get("freed").texts("dropped")).containsExactly(second);
        assertThat(study.command("gc", "--drop", first).refusal()).contains("Table 1 of the paper", "unpin");
        assertThat(study.command("runs").succeeded().out()).contains("pinned: Table 1 of the paper");
        assertThat(study.json("show", first).text("note")).isEqualTo("Table 1 of the paper");
        assertThat(study.sql("SELECT run FROM audit_runs WHERE pinned")).containsExactly(first);

        study.json("unpin", first);
        study.json("gc", "--keep", 1);
        assertThat(study.json("runs").each("id")).containsExactly(last);
        study.json("verify");
    }

    private long analyses() {
        List<JsonView> runs = study.json("runs").list();
        return runs.get(runs.size() - 1).number("analyses");
    }

    @Test
    void onlyWhatCouldChangeAResultCountsAsAnotherAnalysis() {
        study.run("--set", "name=renamed", "--rerun", "classify");
        study.run("--set", "segment.seconds=2", "--until", "features");
        assertThat(analyses()).isEqualTo(1);

        study.run("--set", "sweep={classify: [[linear], [quadratic]]}");
        assertThat(analyses()).isEqualTo(2);

        study.json("gc", "--keep", 1);
        study.json("gc", "--drop", "last");
        study.list(TinyStudy.PEOPLE - 1);
        study.run();
        assertThat(analyses())
                .as("with a subject left out, and the other runs dropped")
                .isEqualTo(3);
        assertThat(study.project().result("report.html")).contains("3 different analyses have been tried");
        assertThat(study.command("runs").err()).contains("3 different analyses");

        IntStream.range(0, TinyStudy.PEOPLE).forEach(person -> study.record(person, 100 + person));
        study.run();
        assertThat(analyses()).as("on other recordings under the same names").isEqualTo(1);
        assertThat(study.project().result("report.html")).doesNotContain("different analyses");
    }

    @Test
    void theListHasEachRunsHeadline() {
        assertThat(Double.parseDouble(
                        study.json("runs").list().get(0).get("headline").text("balanced_error")))
                .isEqualTo(study.project().headline("balanced_error"));
    }
}
