package org.icaflow.science.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.icaflow.science.signal.Loss.Reason;
import org.icaflow.science.signal.SegmentSettings.Window;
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
    void aWindowIsCutInFullAndInPlaceOverOtherEvents() {
        Event[] events = {new Event(0.5, 0, "T1"), new Event(10, 0, "T1"), new Event(11.5, 0, "S 2")};
        assertThat(cut(prepared(new Stretch(0, 13)), new Window(-1, 3), events))
                .extracting(Segment::start)
                .containsExactly(0.5, 1.5, 2.5, 9.0, 10.0, 11.0, 12.0, 10.5, 11.5);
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

    @Test
    void theOnsetAndTheWindowAreEachRoundedToASampleAsInMne() {
        assertThat(cut(CONTINUOUS, new Window(-0.106, 0.894), new Event(2.004, 0, "T1"), new Event(4.996, 0, "T1")))
                .extracting(Segment::from)
                .containsExactly(189L, 489L);
    }

    @Test
    void everyLossHasItsReason() {
        MadeUp recording = new MadeUp()
                .with("Cz", 100, new double[2000])
                .in(new Stretch(0, 10), new Stretch(12, 10))
                .marked(
                        new Event(0.1, 0, "T1"),
                        new Event(2, 0.3, "T1"),
                        new Event(4, 0, "T1"),
                        new Event(4.5, 0, "bad blink"),
                        new Event(6, 0, "T1"),
                        new Event(6, 0, "T1"),
                        new Event(8, 0, "T1"),
                        new Event(8, 0, "2"),
                        new Event(9.5, 0, "T1"),
                        new Event(21.5, 0, "T1"));
        SegmentSettings settings =
                new SegmentSettings(1, 0, HANDS, null, new SegmentSettings.Baseline(-0.2, 0), null, 0);
        CutSegments cut = Segments.cut(
                recording.prepared(PreprocessSettings.DEFAULT).preparation(), recording.events(), settings);
        assertThat(cut.kept()).extracting(Segment::start).containsExactly(6.0);
        assertThat(cut.losses())
                .extracting(Loss::reason)
                .containsExactly(
                        Reason.NO_BASELINE,
                        Reason.SHORT_EVENT,
                        Reason.BAD_SPAN,
                        Reason.DUPLICATE,
                        Reason.CONFLICT,
                        Reason.CONFLICT,
                        Reason.GAP,
                        Reason.OUTSIDE);
    }

    /** Against a timeline that says for each sample whether it is there and sound. */
    @Test
    void usedPlusDroppedIsAllForRandomEventsGapsAndBadSpans() {
        Random random = new Random(12);
        int used = 0;
        int dropped = 0;
        for (int round = 0; round < 300; round++) {
            int[] stretchAt = new int[4000];
            Arrays.fill(stretchAt, -1);
            List<Stretch> stretches = new ArrayList<>();
            for (int at = 0, length = 500;
                    at + length < 3000;
                    at += length + 50 * random.nextInt(3), length = 20 + random.nextInt(900)) {
                Arrays.fill(stretchAt, at, at + length, stretches.size());
                stretches.add(new Stretch(at / 100.0, length / 100.0));
            }
            boolean[] bad = new boolean[stretchAt.length];
            List<Event> events = new ArrayList<>();
            for (int onset : random.ints(random.nextInt(5), 0, 3000).toArray()) {
                int length = random.nextInt(200);
                Arrays.fill(bad, onset, onset + Math.max(1, length), true);
                events.add(new Event(onset / 100.0, length / 100.0, "BAD_"));
            }
            int[] onsets = random.ints(0, 3200).distinct().limit(40).toArray();
            Arrays.stream(onsets)
                    .forEach(onset -> events.add(new Event(onset / 100.0, 0, onset % 2 == 0 ? "T1" : "S 2")));
            events.sort(Comparator.comparingDouble(Event::onset));
            int lead = random.nextInt(150) - 100;
            int tiles = 1 + random.nextInt(3);
            MadeUp recording = new MadeUp()
                    .with("Cz", 100, new double[3000])
                    .in(stretches.toArray(Stretch[]::new))
                    .marked(events.toArray(Event[]::new));
            CutSegments cut = Segments.cut(
                    recording.prepared(PreprocessSettings.DEFAULT).preparation(),
                    events,
                    new SegmentSettings(1, 0, HANDS, new Window(lead / 100.0, lead / 100.0 + tiles)));

            List<String> sound = new ArrayList<>();
            List<String> spoilt = new ArrayList<>();
            for (int onset : onsets) {
                for (int from = onset + lead; from < onset + lead + 100 * tiles; from += 100) {
                    boolean whole = from >= 0
                            && IntStream.range(from, from + 100).allMatch(i -> stretchAt[i] >= 0 && !bad[i])
                            && stretchAt[from] == stretchAt[from + 99];
                    boolean atHome = whole && (stretchAt[onset] < 0 || stretchAt[onset] == stretchAt[from]);
                    (atHome ? sound : spoilt).add((onset % 2 == 0 ? "left" : "right") + from);
                }
            }
            assertThat(cut.kept())
                    .map(segment -> segment.label() + Math.round(100 * segment.start()))
                    .containsExactlyInAnyOrderElementsOf(sound);
            assertThat(cut.losses())
                    .map(loss -> loss.label() + Math.round(100 * loss.start()))
                    .containsExactlyInAnyOrderElementsOf(spoilt);
            used += sound.size();
            dropped += spoilt.size();
        }
        assertThat(Math.min(used, dropped)).isGreaterThan(3000);
    }

    @Test
    void aBaselineIncludesBothItsEndsAndMayLieOutsideTheWindow() {
        MadeUp ramp = new MadeUp()
                .with("Cz", 100, IntStream.range(0, 1000).asDoubleStream().toArray())
                .marked(new Event(3, 0, "T1"));
        SegmentReader reader = new SegmentReader(ramp.prepared(PreprocessSettings.DEFAULT));
        SegmentSettings settings =
                new SegmentSettings(1, 0, HANDS, new Window(0.5, 2.5), new SegmentSettings.Baseline(-0.2, 0), null, 0);
        List<Double> firsts = new ArrayList<>();
        reader.read(
                Segments.of(reader.preparation(), ramp.events(), settings),
                null,
                (samples, index) -> firsts.add(samples.get(0, 0)));
        assertThat(firsts).containsExactly(350.0 - 290, 450.0 - 290);
    }

    @Test
    void noFilterReachesAcrossABadSpanAndIcaNeverSeesIt() {
        double[] clean = MadeUp.signal(1, 2560, 128);
        double[] spoilt = clean.clone();
        Arrays.fill(spoilt, 5 * 128, 8 * 128, 5000);
        PreprocessSettings settings = new PreprocessSettings(
                null, PreprocessSettings.Reference.NONE, null, new PreprocessSettings.Bandpass(1, 20), 64.0);
        PreparedSignal marked = new MadeUp()
                .with("Cz", 128, spoilt)
                .marked(new Event(5, 3, "", "Bad Interval"))
                .prepared(settings);
        double[] before = new MadeUp()
                .with("Cz", 128, Arrays.copyOf(clean, 5 * 128))
                .prepared(settings)
                .readAll()
                .row(0);
        assertThat(marked.readAll().row(0)).hasSize(17 * 64).startsWith(before);
        assertThat(marked.preparation().badSamples()).isEqualTo(3 * 64);
    }

    @Test
    void aWindowOfOneNumberGivesOneEpochATrialAndADelayMovesIt() {
        SegmentSettings settings =
                new SegmentSettings(0.8, 0, HANDS, Window.of(0.5), new SegmentSettings.Baseline(-0.1, 0), null, 0.03);
        assertThat(Segments.of(CONTINUOUS, List.of(new Event(4, 2.5, "T1")), settings))
                .extracting(Segment::from, Segment::length, Segment::baseline)
                .containsExactly(tuple(453L, 80, new Segment.Baseline(393, 11)));
        assertThat(new SegmentSettings(1, 0, Map.of(), Window.of(0.5)).window()).isNull();
    }

    @Test
    void aKeyMayBeSomeOfAMarkersTags() {
        List<Event> events = List.of(
                new Event(1, 0, "auditory/left"),
                new Event(3, 0, "visual/left", "Comment"),
                new Event(5, 0, "visual/right"),
                new Event(7, 1, "BAD/left"),
                new Event(9, 0, "leftover"));
        assertThat(Markers.matchEvents(List.of("left", "right/visual"), events))
                .isEqualTo(
                        Map.of("auditory/left", "left", "Comment/visual/left", "left", "visual/right", "right/visual"));
        assertThatThrownBy(() -> Markers.matchEvents(List.of("left", "auditory"), events))
                .hasMessageContainingAll("'auditory/left'", "both tags");
    }
}
