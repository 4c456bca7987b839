package org.icaflow.data.formats.brainvision;

import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.icaflow.data.formats.Numbers;
import org.icaflow.data.formats.recording.Clock;
import org.icaflow.data.formats.recording.InputFile;
import org.icaflow.science.signal.Event;
import org.icaflow.science.signal.Stretch;

/** The events and segments of a BrainVision marker file. */
final class BrainVisionMarkers {
    private static final String SECTION = "Marker Infos";
    static final DateTimeFormatter DATE = DateTimeFormatter.ofPattern("uuuuMMddHHmmssSSSSSS", Locale.ROOT);

    /** Its sample counts from 0. */
    private record Marker(String type, String description, long sample, double length, String date) {
        boolean beginsSegment() {
            return type.equalsIgnoreCase("New Segment");
        }
    }

    private final List<Marker> markers = new ArrayList<>();
    private final long samples;
    private final double rate;

    BrainVisionMarkers(long samples, double rate) {
        this.samples = samples;
        this.rate = rate;
    }

    void read(InputFile file) {
        BrainVisionHeader text = new BrainVisionHeader(file.path());
        if (!text.has(SECTION)) {
            file.warn("has no [" + SECTION + "], so there are no events.");
        }
        for (String entry : text.values(SECTION)) {
            List<String> fields = BrainVisionHeader.fields(entry, 6);
            double position = Numbers.parse(fields.get(2));
            double length = Numbers.parse(fields.get(3));
            if (position >= 0 && position <= samples) {
                long sample = Math.max(0, (long) position - 1);
                markers.add(new Marker(fields.get(0), fields.get(1), sample, length > 1 ? length : 0, fields.get(5)));
            }
        }
        file.leftOut(text.values(SECTION).size() - markers.size(), "marker", "with no position within the data");
        markers.sort(Comparator.comparingLong(Marker::sample));
    }

    /**
     * A new segment lies where its date says, unless that is missing or would overlap the segment before.
     *
     * @param segmentLength the samples in every segment, marked or not; 0 if they have no one length
     */
    List<Stretch> stretches(long segmentLength) {
        NavigableMap<Long, Double> gaps = new TreeMap<>();
        Marker previous = null;
        for (Marker marker : markers) {
            if (marker.beginsSegment()) {
                gaps.putIfAbsent(marker.sample(), previous == null ? 0 : pause(previous, marker));
                previous = marker;
            }
        }
        for (long start = segmentLength; segmentLength > 0 && start < samples; start += segmentLength) {
            gaps.putIfAbsent(start, 0.0);
        }
        return Clock.stretches(gaps, samples, rate);
    }

    /** When the first sample was taken, in seconds from 1970; or NaN. */
    double start() {
        return markers.stream()
                .filter(marker -> marker.beginsSegment() && marker.sample() == 0)
                .mapToDouble(marker -> Clock.secondsOf(marker.date(), DATE))
                .findFirst()
                .orElse(Double.NaN);
    }

    private double pause(Marker before, Marker after) {
        double seconds =
                Math.rint(1e6 * (Clock.secondsOf(after.date(), DATE) - Clock.secondsOf(before.date(), DATE))) / 1e6;
        return Double.isNaN(seconds) ? 0 : Math.max(0, seconds - (after.sample() - before.sample()) / rate);
    }

    /** Labelled by description, or by type where there is none. */
    List<Event> events(List<Stretch> stretches) {
        Clock clock = new Clock(stretches, rate);
        List<Event> events = new ArrayList<>();
        for (Marker marker : markers) {
            if (!marker.beginsSegment()) {
                Event event = clock.event(
                        (double) marker.sample(),
                        marker.length(),
                        marker.description().isEmpty() ? marker.type() : marker.description());
                events.add(new Event(
                        event.onset(),
                        event.duration(),
                        event.label(),
                        marker.type().isEmpty() ? null : marker.type()));
            }
        }
        return events;
    }
}
