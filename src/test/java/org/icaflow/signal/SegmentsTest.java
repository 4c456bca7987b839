package org.icaflow.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import java.util.Map;
import org.icaflow.signal.SegmentSettings.Window;
import org.junit.jupiter.api.Test;

class SegmentsTest {
    private static final Map<String, String> HANDS = Map.of("T1", "left", "S 2", "right");
    private static final Preparation CONTINUOUS = prepared(new Stretch(0, 20));

    private static Preparation prepared(Stretch... stretches) {
        return new MadeUp()
                .with("Cz", 100, new double[2000])
                .in(stretches)
                .prepared(PreprocessSettings.DEFAULT)
                .preparation();
    }

    private static List<Segment> cut(Preparation preparation, Window window, Event... events) {
        return Segments.of(preparation, List.of(events), new SegmentSettings(1, 0, HANDS, window));
    }

    @Test
    void segmentsOverlapByAFractionAndNeverSpanAGap() {
        Preparation gapped = prepared(new Stretch(0, 2.2), new Stretch(7, 0.9), new Stretch(30, 1.5));
        assertThat(Segments.of(gapped, List.of(), new SegmentSettings(1, 0.5, Map.of(), null)))
                .extracting(Segment::span, Segment::from, Segment::start)
                .containsExactly(
                        tuple(0, 0L, 0.0),
                        tuple(0, 50L, 0.5),
                        tuple(0, 100L, 1.0),
                        tuple(2, 0L, 30.0),
                        tuple(2, 50L, 30.5));
    }

    @Test
    void anEventGivesItsDurationOrOneSegment() {
        assertThat(cut(CONTINUOUS, null, new Event(0, 4, "T0"), new Event(4, 2.5, "T1"), new Event(9, 0, "S  2")))
                .extracting(Segment::start, Segment::label, Segment::event)
                .containsExactly(tuple(4.0, "left", 1), tuple(5.0, "left", 1), tuple(9.0, "right", 2));
    }

    @Test
    void aWindowEndsAtTheNextEventAndAtTheRecordingsEnds() {
        Event[] events = {new Event(0.5, 0, "T1"), new Event(10, 0, "T1"), new Event(11.5, 0, "S 2")};
        assertThat(cut(prepared(new Stretch(0, 13)), new Window(-1, 3), events))
                .extracting(Segment::start)
                .containsExactly(0.5, 1.5, 2.5, 9.0, 10.0, 10.5, 11.5);
    }

    @Test
    void aWindowStaysInItsEpochButADurationGoesOnAfterAGap() {
        assertThat(cut(prepared(new Stretch(0, 2), new Stretch(2, 2)), new Window(0, 3), new Event(1, 0, "T1")))
                .extracting(Segment::start)
                .containsExactly(1.0);
        assertThat(cut(prepared(new Stretch(0, 2), new Stretch(4.5, 9)), null, new Event(1, 5, "T1")))
                .extracting(Segment::start)
                .containsExactly(1.0, 5.0);
    }

    @Test
    void simultaneousEventsCountOnceIfTheyAgreeAndNotAtAllOtherwise() {
        Event[] events = {new Event(1, 0, "T1"), new Event(1, 0, "T1"), new Event(5, 0, "T1"), new Event(5, 0, "S 2")};
        assertThat(cut(CONTINUOUS, null, events)).extracting(Segment::start).containsExactly(1.0);
    }

    @Test
    void aRecordingWithoutASegmentSaysWhy() {
        assertThatThrownBy(() -> Segments.of(prepared(new Stretch(0, 0.4)), List.of(), SegmentSettings.DEFAULT))
                .hasMessageContainingAll("lasts 0.40 s", "segment.seconds");
        assertThatThrownBy(() -> cut(CONTINUOUS, null, new Event(1, 0, "T0"))).hasMessageContaining("it has T0");
        assertThatThrownBy(() -> cut(CONTINUOUS, null, new Event(1, 0.2, "T1"))).hasMessageContaining("no room");
    }
}
