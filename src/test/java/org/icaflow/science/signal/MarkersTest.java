package org.icaflow.science.signal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class MarkersTest {
    @Test
    void allSpellingsOfANumberAreOneMarker() {
        List<String> spellings = List.of("S  3", "S3", "Stimulus/S  3", "3", "3.0", "003", " 3e0");
        for (String key : spellings) {
            assertThat(Markers.match(List.of(key), spellings)).hasSameSizeAs(spellings);
            assertThat(Markers.match(List.of(key), List.of("R  3", "30", "3.5", "T3", "left/3")))
                    .isEmpty();
        }
    }

    @Test
    void aTypeMayBeLeftOutButNotContradicted() {
        List<Event> events = List.of(new Event(0, 0, "go", "Cue"), new Event(1, 0, "S  1", "Response"));
        assertThat(Markers.matchEvents(List.of("go", "Stimulus/S 1"), events)).isEqualTo(Map.of("Cue/go", "go"));
        assertThat(Markers.matchEvents(List.of("Cue/go", "S 1"), events)).hasSize(2);
    }

    @Test
    void letterCaseCountsOnlyWhereItTellsMarkersApart() {
        assertThat(Markers.match(List.of("left"), List.of("left", "LEFT"))).hasSize(2);
        assertThat(Markers.match(List.of("go", "GO"), List.of("go", "GO"))).isEqualTo(Map.of("go", "go", "GO", "GO"));
        assertThat(Markers.match(List.of("a"), List.of("a", "A"))).containsOnlyKeys("a");
    }

    @Test
    void badSpansAndJoinsAreToldApart() {
        assertThat(List.of("BAD_blink", "bad", "Bad Interval/user", "Comment/BAD_x"))
                .allMatch(Markers::isBadSpan)
                .noneMatch(Markers::isJoin);
        assertThat(List.of("boundary", "BAD boundary", "EDGE boundary", "Discontinuity"))
                .allMatch(Markers::isJoin)
                .noneMatch(Markers::isBadSpan);
        assertThat(Markers.isBadSpan("not bad")).isFalse();
    }
}
