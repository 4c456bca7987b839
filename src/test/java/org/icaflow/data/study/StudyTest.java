package org.icaflow.data.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.icaflow.app.cli.Project;
import org.icaflow.base.BadInputException;
import org.icaflow.data.formats.EdfFile;
import org.icaflow.data.formats.FileNames;
import org.icaflow.data.formats.Fixtures;
import org.icaflow.engine.settings.Binder;
import org.icaflow.engine.settings.Json;
import org.icaflow.science.signal.Event;
import org.icaflow.science.signal.Recording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyTest {
    @TempDir
    Path folder;

    private int seed;

    private Path record(String name) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Fixtures.edf(Fixtures.NAMES, Fixtures.signals(3, 12 * 128, seed++), 128)
                .write(folder.resolve(name));
    }

    private void write(String name, String text) throws IOException {
        Files.writeString(folder.resolve(name), text);
    }

    private Study load(String data, Purpose purpose) {
        String json = "{" + data.replace('\'', '"').replace("@", FileNames.withForwardSlashes(folder) + "/") + "}";
        return Study.load(Binder.bind(DataSettings.class, Json.parse(json)), 0, purpose);
    }

    private Study manifest(String more) {
        return load("'manifest': '@study.csv'" + more, Purpose.NONE);
    }

    private Study bids(String more, String... markers) {
        return load("'bids': {'folder': '@', 'label': 'events'}" + more, new Purpose(Set.of(markers), false, Set.of()));
    }

    @Test
    void excludedAndUnreadableRecordingsAreListedAndTheRestGoOn() throws IOException {
        record("a.edf");
        record("raw/b.edf");
        record("c.edf");
        write("broken.edf", "");
        write(
                "study.csv",
                "file,subject,label,Session,age\na.edf,s1,x,pre,30\nraw/b.edf,s2,y,,\nc.edf,S07,y,,\nbroken.edf,s4,x,,\ngone.edf,s5,x,,\n");
        assertThatThrownBy(() -> manifest(", 'exclude': ['gone.edf']"))
                .hasMessageContainingAll("broken.edf", "data.skip-unreadable");
        assertThatThrownBy(() -> manifest(", 'exclude': ['gone', 's08']"))
                .hasMessageContainingAll("'s08'", "did you mean 'S07'");

        Study study = manifest(", 'exclude': ['s07', 'b.edf'], 'skip-unreadable': true");
        assertThat(study.members()).singleElement().satisfies(member -> {
            assertThat(member.session()).isEqualTo("pre");
            assertThat(member.covariates()).isEqualTo(Map.of("age", "30"));
        });
        assertThat(study.dropped())
                .map(row -> row.file() + " " + row.label() + " " + row.reason().split(":", -1)[0])
                .containsExactly(
                        "raw/b.edf y named in data.exclude",
                        "c.edf y named in data.exclude",
                        "broken.edf x unreadable",
                        "gone.edf x unreadable");
        assertThat(study.dropped()).noneMatch(row -> row.reason().contains(folder.toString()));
    }

    @Test
    void aManifestNamesEventFilesAndBadChannels() throws IOException {
        record("a.edf");
        record("b.edf");
        write("a.csv", "Onset;Duration;Label\n0,5;2;wake\n3;1;n/a\n");
        EdfFile hypnogram = Fixtures.edf(Fixtures.NAMES, Fixtures.signals(3, 1, 0), 1);
        hypnogram.tracks.clear();
        hypnogram.seconds = "0";
        hypnogram.annotate(StandardCharsets.UTF_8, "+0||$+0~6|wake|$+6~6|sleep|");
        hypnogram.write(folder.resolve("stages.edf"));
        write("study.csv", "file,subject,events,bad_channels\na.edf,1,a.csv,FZ\nb.edf,2,stages.edf,\"['Cz']\"\n");

        Study study = load("'manifest': '@study.csv'", new Purpose(Set.of("wake"), true, Set.of()));
        List<Recording> reopened = study.members().stream()
                .map(member -> ((RecordingSource) member.source().value()).open())
                .toList();
        assertThat(reopened.get(0).events()).containsExactly(new Event(0.5, 2, "wake"));
        assertThat(reopened.get(1).events()).containsExactly(new Event(0, 6, "wake"), new Event(6, 6, "sleep"));
        assertThat(reopened).map(Recording::markedBad).containsExactly(Set.of("Fz"), Set.of("Cz"));
        assertThat(study.channels()).containsExactly("Fz", "Cz", "Pz");
        assertThat(study.dropped()).containsExactly(new Dropped("a.edf", "", 3, "no marker on line 3 of a.csv"));

        Study dropping = manifest("");
        assertThat(dropping.channels()).containsExactly("Pz");
        assertThat(dropping.warnings()).singleElement().asString().contains("Cz, Fz", "preprocess.bad-channels");

        write("a.csv", "onset,label\n1,wake\n");
        assertThat(manifest("").members().get(0).source().hash())
                .isNotEqualTo(dropping.members().get(0).source().hash());
    }

    @Test
    void markersAreFoundInValueUnaskedAndInAnyOtherColumnByName() throws IOException {
        record("sub-1/eeg/sub-1_task-go_eeg.edf");
        write(
                "sub-1/eeg/sub-1_task-go_events.tsv",
                "onset\ttrial_type\tvalue\tface_type\n1\tstimulus\t11\tfamous\n2\tresponse\t201\tn/a\n");
        assertThat(bids("", "stimulus").members().get(0).recording().events())
                .map(Event::marker)
                .containsExactly("stimulus", "response");
        assertThat(bids("", "11").members().get(0).recording().events())
                .map(Event::marker)
                .containsExactly("stimulus/11", "response/201");
        assertThatThrownBy(() -> bids("", "famous")).hasMessageContainingAll("data.events", "they occur in face_type");
        assertThat(bids(", 'events': 'face_type'", "famous")
                        .members()
                        .get(0)
                        .recording()
                        .events())
                .containsExactly(new Event(1, 0, "famous"));
    }

    @Test
    void theSameSamplesUnderTwoSubjectsAreRefusedWithTheWarningsBefore() throws IOException {
        double[][] values = Fixtures.signals(3, 12 * 128, 1);
        Fixtures.edf(Fixtures.NAMES, values, 128).write(folder.resolve("a.edf"));
        write(
                "b.csv",
                "Fz,Cz,Pz\n"
                        + Fixtures.text(values, ",", true).lines().skip(300).collect(Collectors.joining("\n")));
        write("study.csv", "file,participant,label\na.edf,s1,x\nb.csv,s2,y\n");
        BadInputException refusal = catchThrowableOfType(BadInputException.class, () -> manifest(", 'rate': 128"));
        assertThat(refusal).hasMessageContaining("b.csv (subject s2) holds the same samples as a.edf (subject s1)");
        assertThat(refusal.warnings()).anyMatch(warning -> warning.contains("no unit is stated"));

        write("study.csv", "file,subject,label\na.edf,s1,x\nb.csv,s1,y\n");
        assertThatThrownBy(() -> manifest(", 'rate': 128")).hasMessageContaining("under another label");

        record("c.edf");
        write("study.csv", "file,subject,label\nb.csv,s1,x\na.edf,s1,x\nc.edf,s1,y\n");
        Study once = manifest(", 'rate': 128");
        assertThat(once.members()).extracting(Member::name).containsExactly("a.edf", "c.edf");
        assertThat(once.dropped()).containsExactly(new Dropped("b.csv", "x", Double.NaN, "a copy of a.edf"));
    }

    private Study table(String text, String more) throws IOException {
        write("t.csv", text);
        return load("'table': '@t.csv'" + more, Purpose.NONE);
    }

    @Test
    void aTableNamesTheClassThatMissingValuesTakeAndPassesOverARowOfUnits() throws IOException {
        Study study = table("subject,label,site,sex,f,g\n,,,,uV,-\na,x,1,m,1.5,2\nb,y,2,f,2.5,3\nc,z,2,f,3.5,\n", "");
        assertThat(study.cautions()).singleElement().asString().contains("No row is left of the class z", "'g' (1)");
        assertThat(study.dropped()).containsExactly(new Dropped("t.csv", "z", Double.NaN, "missing value on line 5"));
        Study.Table table = Objects.requireNonNull(study.table());
        assertThat(table.columns()).containsExactly("f", "g");
        assertThat(table.sites()).containsExactly("1", "2");
        assertThat(table.covariates()).isEqualTo(Map.of("sex", List.of("m", "f")));
    }

    @Test
    void subjectsWhoShareMostRowsAreRefusedUntilOneIsExcluded() throws IOException {
        String rows = "#,x,0.1,0.2,0.3\n#,x,0.4,0.5,0.6\n";
        String text = "subject,label,f,g,h\n" + rows.replace('#', 'a') + "a,x,1,2,3\nc,y,7,8,9\n"
                + rows.replace('#', 'b') + "b,x,4,5,6\n";
        assertThatThrownBy(() -> table(text, "")).hasMessageContaining("a and b (2 of 3 rows)");

        Study without = table(text, ", 'exclude': ['b']");
        assertThat(without.cautions()).isEmpty();
        assertThat(without.dropped()).hasSize(3);
        assertThat(((TableSource)
                                Objects.requireNonNull(without.table()).source().value())
                        .read()
                        .subjects())
                .containsExactly("a", "a", "a", "c");
        assertThat(table("subject,label,f,g\na,x,1,2\nb,y,1,2\n", "").cautions())
                .isEmpty();
    }

    @Test
    void sessionsSitesAndCovariatesHaveOneSpellingWhateverWasTyped() throws IOException {
        record("a.edf");
        record("b.edf");
        write(
                "study.csv",
                "file;subject;Session;Site;age;drug\n;;;;years;\na.edf;1;pre;Lyon;31,5;none\nb.edf;2;PRE;lyon ;n/a;None\n");
        assertThat(manifest("").members())
                .map(member -> member.session() + " " + member.site() + " " + member.covariates())
                .containsExactly("pre Lyon {age=31.5, drug=none}", "pre Lyon {age=, drug=none}");
    }

    @Test
    void aRefusalComesBelowTheWarningThatExplainsItAndALabelCannotSteerTheTerminal() throws IOException {
        write("t.csv", "subject,label,f\na,x,1.5\nb,x,2.5\na,re\033[31mst,3.5\nb,re\033[31mst,NA\n");
        write("p.yaml", "data: {table: t.csv}");
        assertThat(new Project(folder).command("plan", folder.resolve("p.yaml")).refusal())
                .containsSubsequence("warning: ", "left out 1 row of 4", "re\\u001b[31mst", "error: ")
                .doesNotContain("\033");
    }

    @Test
    void aWarningThatManyFilesShareIsGivenOnce() {
        FileWarnings warnings = new FileWarnings();
        for (int i = 1; i <= 4; i++) {
            warnings.add(
                    List.of(Path.of(i + ".edf")),
                    List.of(i + ".edf: has " + i + " gaps.", i + ".edf: lacks F" + i + " here."));
        }
        assertThat(warnings.merged())
                .hasSize(5)
                .startsWith("1.edf: has 1 gaps. Likewise, with other figures, 2.edf, 3.edf, 4.edf.");
    }
}
