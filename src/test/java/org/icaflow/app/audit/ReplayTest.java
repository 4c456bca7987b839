package org.icaflow.app.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.icaflow.app.cli.Project;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A reviewer has a crate, the recordings under other names, and no store. */
class ReplayTest {
    private static TinyStudy author;

    @TempDir
    Path folder;

    private Project reviewer;
    private Path crate;
    private Path data;

    /** Half of the manifest's paths are absolute, one person is excluded, and no setting names its column age. */
    @BeforeAll
    static void export(@TempDir Path home) throws IOException {
        author = TinyStudy.in(home.resolve("Dr Who"));
        author.record(6, 6);
        Path manifest = author.list(7);
        Files.writeString(
                manifest,
                Files.readString(manifest)
                        .replaceAll("data/(?=p[012])", author.file("data") + "/")
                        .replace("label\n", "label,age\n")
                        .replaceAll("s(\\d),\\w+", "$0,4$1"));
        author.run("--set", "data.exclude=[s6]");
        author.json("export", "last", "--out", author.file("crate"));
    }

    @BeforeEach
    void receive() throws IOException {
        author.copyTo(folder.resolve("post"));
        reviewer = new Project(folder.resolve("reviewer"));
        crate = folder.resolve("post/crate");
        data = Files.createDirectories(folder.resolve("received/deep")).getParent();
        for (int person = 0; person < TinyStudy.PEOPLE; person++) {
            // Each has another's old name, or a new one.
            Files.copy(
                    author.file("data/p" + person + ".csv"),
                    data.resolve(person < 3 ? "p" + (2 - person) + ".csv" : "deep/" + person));
        }
    }

    private Project.Result replay(Object... options) {
        return reviewer.command(Stream.concat(Stream.of("replay", crate, "--data", data), Stream.of(options))
                .toArray());
    }

    private void edit(String file, UnaryOperator<String> change) throws IOException {
        String text = Files.readString(crate.resolve(file));
        assertThat(change.apply(text)).isNotEqualTo(text);
        Files.writeString(crate.resolve(file), change.apply(text));
    }

    @Test
    void aZippedCrateMatchesOnRenamedRecordingsAndLeavesNothingBehind() {
        Path zip = folder.resolve("crate.zip");
        ToolProvider.findFirst("jar")
                .orElseThrow()
                .run(
                        System.out,
                        System.err,
                        "-cMf",
                        zip.toString(),
                        "-C",
                        crate.getParent().toString(),
                        "crate");
        crate = zip;
        assertThat(replay().succeeded().out()).contains("matches run", "byte for byte");
        assertThat(reviewer.folder()).doesNotExist();
    }

    @Test
    void missingAndChangedFilesAreListed() throws IOException {
        Files.delete(data.resolve("deep/4"));
        Files.writeString(data.resolve("p1.csv"), "other");

        Project.Result result = replay("--json");
        assertThat(result.code()).isEqualTo(1);
        assertThat(JsonView.of(result.out()).get("sources").each("state")).containsExactly("changed", "missing");
        assertThat(result.err())
                .contains("p1.csv has changed", "data/p4.csv is missing")
                .doesNotContain("to compute");
        assertThat(reviewer.command("replay", crate).refusal()).contains("--data");
    }

    @ParameterizedTest
    @CsvSource({"1e-13, 0, agrees with", "0.125, 1, differs from"})
    void itSaysHowFarTheNumbersDiffer(double shift, int code, String verdict) throws IOException {
        String high = author.project().csv("results.csv").get(0).get("high");
        edit(
                "results/results.csv",
                csv -> csv.replaceFirst("," + high + ",", "," + (Double.parseDouble(high) + shift) + ","));

        Project.Result result = replay();
        assertThat(result.code()).isEqualTo(code);
        assertThat(result.out())
                .contains(verdict, "results.csv: 1 number, by at most " + String.format(Locale.ROOT, "%.1e", shift));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            pipeline.yaml | seed: 1            | seed: 2                                   | pipeline.yaml is not what
            replay.json   | stage:outliers     | stage:standardise                         | yaml is not what
            replay.json   | "weka": null       | "weka": "misc.SerializedClassifier"       | could load a file or other code
            replay.json   | "manifest": "./    | "manifest": "../../                       | outside its own data
            replay.json   | "path": "./        | "path": "./../../../                      | outside its own data
            replay.json   | "name": "data/p3   | "name": "../../../../../../../../../../p3 | outside its own data
            replay.json   | "path": "results   | "path": "../../study                      | leads outside the crate
            replay.json   | "run":             | "run"                                     | is damaged
            """)
    void anEditedCrateIsRefused(String file, String old, String edited, String expected) throws IOException {
        edit(file, text -> text.replace(old, edited));
        assertThat(replay().refusal()).contains(expected).doesNotContain("to compute");
    }

    @Test
    void aRunOfOurOwnIgnoresFilesThatItsPatternHasNewlyMatched() {
        TinyStudy study = TinyStudy.in(folder.resolve("own"));
        study.project()
                .run("{route: features, data: {files: ['data/p[01]*.csv'], rate: 128, unit: uV}}")
                .succeeded();
        study.record(10, 10);

        JsonView replay = study.json("replay", "last");
        assertThat(replay.text("matches")).isEqualTo("true");
        assertThat(replay.list("sources")).isEmpty();
    }

    @Test
    void aMergedRunIsReplayedOnlyOnTheFolderThatIsNamed() throws IOException {
        reviewer.command("merge", author.project().store()).succeeded();
        assertThat(reviewer.command("replay", "last").refusal()).contains("--data");
        // The manifest is still where the author's run read it, which is not looked at.
        assertThat(reviewer.command("replay", "last", "--data", data).err()).contains("study.csv is missing");

        Files.copy(author.file("study.csv"), data.resolve("list"));
        assertThat(reviewer.command("replay", "last", "--data", data)
                        .succeeded()
                        .out())
                .contains("byte for byte");
    }
}
