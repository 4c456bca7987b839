package org.icaflow.data.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.icaflow.data.formats.FileNames;
import org.icaflow.data.formats.Fixtures;
import org.icaflow.data.formats.table.FeatureTable;
import org.icaflow.engine.settings.Binder;
import org.icaflow.engine.settings.Json;
import org.icaflow.science.signal.Event;
import org.icaflow.science.validate.RowOrigins;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyColumnTest {
    private static final Purpose TRIALS = new Purpose(Set.of("go", "stop"), false, Set.of());

    @TempDir
    Path folder;

    @BeforeEach
    void recordings() throws IOException {
        for (int i = 0; i < 8; i++) {
            Fixtures.edf(Fixtures.NAMES, Fixtures.signals(3, 6 * 128, i), 128).write(folder.resolve(i + ".edf"));
        }
    }

    private Study load(String key, String text, String more, Purpose purpose) throws IOException {
        Path file = Files.writeString(folder.resolve("study.csv"), text);
        String json = "{'" + key + "': '" + FileNames.withForwardSlashes(file) + "'" + more + "}";
        return Study.load(Binder.bind(DataSettings.class, Json.parse(json.replace('\'', '"'))), 0, purpose);
    }

    private Study manifest(String text, String more) throws IOException {
        return load("manifest", text, more, Purpose.NONE);
    }

    @Test
    void whereKeepsRecordingsByAnyColumnAndTheTargetNeedsNoLabel() throws IOException {
        String text =
                "file,Participant,group,condition,Age\n0.edf,a,patient,x,31\n1.edf,b,Patient,y,89+\n2.edf,c,control,x,40\n3.edf,d,patient,y,n/a\n";
        Study study = manifest(text, ", 'target': 'age', 'where': {'group': 'PATIENT'}");
        RowOrigins layout = new RowOrigins(new int[] {0, 1, 1}, new int[] {0, 1, 1}, new int[3], new double[3]);
        assertThat(study.target().numbers(layout)).containsExactly(31, 89, 89);
        assertThat(study.column("participant", "key").texts(layout)).containsExactly("a", "b", "b");
        assertThat(study.members().get(0).covariates()).doesNotContainKey("Age");
        assertThat(study.dropped())
                .extracting(Dropped::reason)
                .containsExactly("does not match data.where", "no value of data.target");
        assertThat(manifest(text, ", 'where': {'group': 'patient'}").members())
                .extracting(Member::label)
                .containsExactly("x", "y", "y");

        assertThatThrownBy(() -> study.column("agee", "validate.train"))
                .hasMessageContainingAll("validate.train", "did you mean 'Age'");
        assertThatThrownBy(() -> manifest(text, ", 'where': {'group': 'patients'}"))
                .hasMessageContaining("holds only control, patient");
        assertThatThrownBy(() -> manifest(text, ", 'where': {'group': 'control', 'subject': 'a'}"))
                .hasMessageContaining("keeps nothing");
        assertThatThrownBy(() -> manifest("file,rt\n0.edf,950\n1.edf,\"1,200\"\n", ", 'target': 'rt'"))
                .hasMessageContaining("decimals or thousands");
        assertThatThrownBy(() -> manifest(text, ", 'target': 'group'"))
                .hasMessageContaining("where numbers are needed");
        assertThatThrownBy(() -> manifest(text, ", 'target': 'age', 'where': {'group': 'control'}"))
                .hasMessageContaining("is 40 throughout");
    }

    @Test
    void aColumnOfTheEventsPicksTrialsForEveryUnitThatOpensTheRecording() throws IOException {
        Files.writeString(
                folder.resolve("e.tsv"),
                "onset\ttrial_type\tblock\trt\n1\tgo\t1\t0.3\n2\tkey\t2\tslow\n3\tstop\t2\t0.5\n4\tgo\t1\tn/a\n5\tstop\t1\t0.7\n");
        Study study = load(
                "manifest",
                "file,subject,events\n0.edf,a,e.tsv\n",
                ", 'target': 'RT', 'where': {'block': '01'}",
                TRIALS);
        Member member = study.members().get(0);
        assertThat(((RecordingSource) member.source().value()).open().events())
                .isEqualTo(member.recording().events())
                .extracting(Event::onset)
                .containsExactly(1.0, 2.0, 5.0);
        RowOrigins layout =
                new RowOrigins(new int[2], new int[2], new int[] {0, 1}, new double[2], null, null, new int[] {0, 2});
        assertThat(study.target().numbers(layout)).containsExactly(0.3, 0.7);
        assertThat(study.column("marker", "key").texts(layout)).containsExactly("go", "stop");
        assertThat(study.dropped()).extracting(Dropped::start).containsExactly(3.0, 4.0);
    }

    @Test
    void aNamedColumnOfATableIsNoFeature() throws IOException {
        Study study = load(
                "table",
                "subject,score,level,age,alpha\na,1,1,20,0.1\nb,2,2,21,0.2\nc,3,1,22,0.3\nd,,1,23,0.4\n",
                ", 'target': 'score', 'where': {'level': 1}",
                new Purpose(Set.of(), false, Set.of("age")));
        FeatureTable read = ((TableSource) study.table().source().value()).read();
        assertThat(read.columns()).containsExactly("alpha");
        assertThat(read.values().row(0)).containsExactly(0.1, 0.3);
        RowOrigins layout = new RowOrigins(new int[2], new int[2], new int[2], new double[2]);
        assertThat(study.target().numbers(layout)).containsExactly(1, 3);
        assertThat(study.table().covariates())
                .containsEntry("age", List.of("20", "22"))
                .doesNotContainKey("score");
    }

    @Test
    void severalRecordingsAClassNeedAWordOnWhoseTheyAre() throws IOException {
        String text = "file,label\n0.edf,x\n1.edf,x\n2.edf,y\n";
        assertThatThrownBy(manifest(text, "")::requireSubjects)
                .hasMessageContainingAll("column named subject", "data.subjects");
        for (String word : List.of("distinct", "same")) {
            Study study = manifest(text, ", 'subjects': '" + word + "'");
            study.requireSubjects();
            assertThat(study.members().stream().map(Member::subject).distinct()).hasSize(word.equals("same") ? 1 : 3);
        }
        assertThatThrownBy(() -> manifest("file,subject\n0.edf,a\n1.edf,a\n", ", 'subjects': 'distinct'"))
                .hasMessageContaining("1 subject for 2 recordings");
        assertThatThrownBy(load("table", "label,alpha\nx,0.1\nx,0.2\ny,0.3\n", "", Purpose.NONE)::requireSubjects)
                .hasMessageContaining("3 rows");
    }

    @Test
    void absolutePathsAreNamedByTheirShortestDistinctTail() throws IOException {
        Files.move(
                folder.resolve("1.edf"),
                Files.createDirectories(folder.resolve("b/eeg")).resolve("x.edf"));
        Files.move(
                folder.resolve("2.edf"),
                Files.createDirectories(folder.resolve("a/eeg")).resolve("x.edf"));
        String root = FileNames.withForwardSlashes(folder);
        assertThat(manifest("file\n" + root + "/a/eeg/x.edf\n" + root + "/b/eeg/x.edf\n", "")
                        .members())
                .extracting(Member::subject)
                .containsExactly("a/eeg/x.edf", "b/eeg/x.edf");
        assertThat(manifest("file\n" + root + "/a/eeg/x.edf\n" + root + "/0.edf\n", "")
                        .members())
                .extracting(Member::name)
                .containsExactly("x.edf", "0.edf");
    }

    @Test
    void namesSayWhatAStackedFileHoldsAndChannelsPick() throws IOException {
        Files.writeString(folder.resolve("s.txt"), Fixtures.text(Fixtures.signals(1, 4 * 512, 1), ",", true));
        Study study = manifest(
                "file\ns.txt\n",
                ", 'rate': 128, 'layout': 'stacked', 'names': ['F3', 'F4', 'O1', 'O2'], 'channels': ['O1', 'O2']");
        assertThat(study.channels()).containsExactly("O1", "O2");
        assertThat(study.members().get(0).recording().channels())
                .hasSize(4)
                .allMatch(channel -> channel.samples() == 512);
    }

    @Test
    void oneNameInTwoFormsIsOnePerson() throws IOException {
        Study study = manifest("file,subject\n0.edf,anna\n1.edf,anna.\n2.edf,ａｎｎａ\n3.edf,José\n4.edf,jose\n", "");
        assertThat(study.members()).extracting(Member::subject).containsExactly("anna", "anna", "anna", "José", "jose");
        assertThat(study.warnings()).hasSize(2).last().asString().contains("'José' and 'jose' count as two");
    }

    @Test
    void labelsThatAreMeasurementsGetOnePointer() throws IOException {
        String text = "file,subject,label\n"
                + IntStream.range(0, 8)
                        .mapToObj(i -> i + ".edf,s" + i + ",13.4" + i + "\n")
                        .collect(Collectors.joining());
        assertThatThrownBy(manifest(text, "")::requireClasses).hasMessageContaining("data.target: label");
        Study regression = manifest(text, ", 'target': 'label'");
        regression.requireClasses();
        assertThat(regression.target().values()).hasSize(8);
    }
}
