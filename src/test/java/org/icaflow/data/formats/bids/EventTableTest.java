package org.icaflow.data.formats.bids;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.icaflow.data.formats.table.UnusedRow;
import org.icaflow.science.signal.Event;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class EventTableTest {
    private static final String CLEAN =
            "onset\tduration\ttrial_type\tword\n1.5\t2.25\tgéant\t\"come\n4\tn/a\tright\there\n8.125\t0\tn/a\tnow\"\n";

    @TempDir
    Path folder;

    private EventTable read(byte[] bytes) throws IOException {
        return EventTable.read(Files.write(folder.resolve("events.tsv"), bytes), 100, warning -> {});
    }

    private EventTable read(String text) throws IOException {
        return read(text.getBytes(StandardCharsets.UTF_8));
    }

    static List<String> spellings() {
        return List.of(
                CLEAN,
                CLEAN.replace('\t', ','),
                CLEAN.replace('\t', '|').replace("\n", "\r\n"),
                CLEAN.replace('\t', ';').replace('.', ',').replace('\n', '\r'),
                CLEAN.replace("onset\tduration\ttrial_type", "ONSET \tDuration (s)\tTrial Type")
                        .replace("n/a", "N/A"),
                "Events of run 1\n\n" + CLEAN.replace("onset", "# onset").replace("trial_type", "description") + "\n\n",
                "onset_ms,duration_ms,label\n1500,2250,géant\n4000,,right\n8125,0,\n");
    }

    @ParameterizedTest
    @MethodSource("spellings")
    void everySpellingGivesTheCleanFilesEvents(String text) throws IOException {
        for (String charset : List.of("UTF-8", "windows-1252", "UTF-16", "UTF-16")) {
            EventTable.Reading reading = read(text.getBytes(charset)).events(null);
            assertThat(reading.events()).containsExactly(new Event(1.5, 2.25, "géant"), new Event(4, 0, "right"));
            assertThat(reading.leftOut()).map(UnusedRow::start).containsExactly(8.125);
        }
    }

    @Test
    void aRowWithoutATrialTypeNeverJoinsAClassByItsValue() throws IOException {
        EventTable table = read("onset\ttrial_type\tvalue\n2\t1\t11\n5\tn/a\t1\n6\tn/a\t2\n");
        assertThat(table.events(null).events()).containsExactly(new Event(2, 0, "1"));
        assertThat(table.events("value").events()).map(Event::marker).containsExactly("1/11", "1", "2");
    }

    @Test
    void badSpansAndJoinsCountWhicheverColumnHoldsTheClasses() throws IOException {
        EventTable table = read(
                "onset\tduration\ttrial_type\tface\n1\t0\tshow\tfamous\n2\t3\tBAD_blink\tn/a\n6\t0\tboundary\tn/a\n7\t0\tpress\tn/a\n");
        assertThat(table.events("Face").events())
                .containsExactly(new Event(1, 0, "famous"), new Event(2, 3, "BAD_blink"), new Event(6, 0, "boundary"));
        assertThatThrownBy(() -> table.events("fase")).hasMessageContainingAll("'fase'", "'trial_type', 'face'");
    }

    @Test
    void aTableWithoutOnsetsIsRefused() {
        assertThatThrownBy(() -> read("when,what\n1,a\n")).hasMessageContainingAll("no column onset", "'when'");
        assertThatThrownBy(() -> read("onset,label\n10:00:01,a\n")).hasMessageContaining("in seconds");
    }
}
