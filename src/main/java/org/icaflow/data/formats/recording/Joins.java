package org.icaflow.data.formats.recording;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.icaflow.science.signal.Event;
import org.icaflow.science.signal.Markers;
import org.icaflow.science.signal.Stretch;

/** Turns the events that mark where pieces were joined into gaps, whichever file they came from. */
public final class Joins {
    /** BrainVision's own mark, as converters carry it into other formats. */
    private static final Pattern NEW_SEGMENT = Pattern.compile("(?i)New Segment/?");

    private Joins() {}

    /** An event that will become a gap. */
    public static Event at(double onset) {
        return new Event(onset, 0, "boundary");
    }

    public static boolean isJoin(Event event) {
        return Markers.isJoin(event.label())
                || NEW_SEGMENT.matcher(event.label()).matches();
    }

    /** The gaps last no time, since the events after a join are timed as if nothing were missing. */
    public static Contents apply(Contents contents) {
        NavigableSet<Double> joins = new TreeSet<>();
        List<Event> others = new ArrayList<>();
        for (Event event : contents.events()) {
            if (isJoin(event)) {
                joins.add(event.onset());
            } else {
                others.add(event);
            }
        }
        if (joins.isEmpty()) {
            return contents;
        }
        double rate = contents.fastestRate();
        List<Stretch> stretches = new ArrayList<>();
        contents.stretches().forEach(stretch -> cut(stretch, joins, rate, stretches));
        return contents.withStretches(stretches).withEvents(others, contents.triggers());
    }

    private static void cut(Stretch stretch, NavigableSet<Double> joins, double rate, List<Stretch> pieces) {
        double length = Math.rint(stretch.seconds() * rate);
        double from = 0;
        for (double onset : joins.subSet(stretch.start(), stretch.start() + stretch.seconds())) {
            // EEGLAB puts a join half a sample before the first sample that follows it.
            double sample = Math.ceil((onset - stretch.start()) * rate - 0.25);
            // Within a sample of an edge, it is that edge, told twice.
            if (sample > from + 1 && sample < length - 1) {
                pieces.add(new Stretch(stretch.start() + from / rate, (sample - from) / rate));
                from = sample;
            }
        }
        pieces.add(from == 0 ? stretch : new Stretch(stretch.start() + from / rate, (length - from) / rate));
    }
}
