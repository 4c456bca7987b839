package org.icaflow.app.cli.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ProblemListTest {
    private static List<String> problems(int count, IntFunction<String> problem) {
        return IntStream.rangeClosed(1, count).mapToObj(problem).toList();
    }

    @Test
    void aFaultOfManyFilesIsSaidOnceAndHidesNoOther() {
        List<String> lacking = problems(40, file -> "s" + file + ".edf has no channel Xy.");
        List<String> lines = ProblemList.lines(
                Stream.concat(lacking.stream(), Stream.of("s2.edf is empty.")).toList());
        assertThat(lines)
                .hasSize(3)
                .startsWith("error: s1.edf has no channel Xy.")
                .endsWith("error: s2.edf is empty.");
        assertThat(lines.get(1)).startsWith("  Likewise s2.edf, s3.edf, ").endsWith("s21.edf and 19 more.");
    }

    @Test
    void rowsOfOneFileAreToldApartByTheirLine() {
        assertThat(ProblemList.lines(problems(4, row -> "study.csv:" + row + ": there is no file s" + row + ".edf.")))
                .containsExactly(
                        "error: study.csv:1: there is no file s1.edf.",
                        "  Likewise study.csv:2, study.csv:3, study.csv:4.");
    }

    @Test
    void aFewAlikeAreSaidInFull() {
        assertThat(ProblemList.lines(problems(3, file -> "s" + file + ".edf is empty.")))
                .containsExactly("error: s1.edf is empty.", "error: s2.edf is empty.", "error: s3.edf is empty.");
    }

    @Test
    void problemsThatDifferInMoreThanTheirPlaceAreNotMerged() {
        assertThat(ProblemList.lines(problems(30, file -> "s" + file + ".edf lasts " + file + " s.")))
                .hasSize(26)
                .endsWith("error: s25.edf lasts 25 s.", "... and 5 more.");
    }
}
