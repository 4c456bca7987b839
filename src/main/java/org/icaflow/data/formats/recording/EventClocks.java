package org.icaflow.data.formats.recording;

import java.time.Instant;
import java.util.List;
import java.util.stream.DoubleStream;
import org.icaflow.base.Numerals;
import org.icaflow.data.formats.FileNames;
import org.icaflow.science.signal.Event;

/** Moves the events of another file onto the clock of their recording. */
public final class EventClocks {
    private static final double DAY = 86_400;
    /** 1 January 1985, which EDF+ prescribes where the date is withheld. */
    private static final double WITHHELD = 473_385_600;

    private EventClocks() {}

    /** Whether a time in seconds from 1970 says when something began. */
    public static boolean isStated(double time) {
        return !Double.isNaN(time) && time != WITHHELD;
    }

    /** @param origin what their onsets count from, in seconds from 1970; or NaN */
    public static List<Event> aligned(InputFile file, List<Event> events, double origin, Contents recording) {
        double start = recording.timing().start();
        double lead = lead(file, recording);
        if (!isStated(start) && lead > 0) {
            return undated(file, events, lead, recording.end());
        } else if (!isStated(start) || !isStated(origin)) {
            return events;
        }
        boolean timeOnly = DoubleStream.of(origin, start).anyMatch(time -> time >= WITHHELD && time < WITHHELD + DAY);
        double shift = Math.rint(1e6 * (timeOnly ? Math.IEEEremainder(origin - start, DAY) : origin - start)) / 1e6;
        List<Event> moved = moved(events, shift);
        if (shift != 0
                && !moved.isEmpty()
                && moved.stream()
                        .noneMatch(event -> event.onset() + event.duration() >= 0 && event.onset() < recording.end())) {
            throw file.refusal("starts at " + date(origin) + ", and "
                    + FileNames.name(recording.files().get(0)) + " at " + date(start)
                    + ", so that none of its events lies within that recording. Check that the two belong together; if so,"
                    + " correct the start time, or save the events as a table of onsets from the first sample.");
        }
        return moved;
    }

    /** An event of MNE's lists, whose samples count from before any cropping. */
    public static Event atSample(InputFile file, double sample, String label, Contents recording) {
        double rate = recording.fastestRate();
        return new Event((sample - Math.rint(lead(file, recording) * rate)) / rate, 0, label);
    }

    private static double lead(InputFile file, Contents recording) {
        if (Double.isNaN(recording.timing().lead())) {
            throw file.refusal("times its events on the continuous recording, but "
                    + FileNames.name(recording.files().get(0))
                    + " holds epochs, which have their own. Remove the file of events.");
        }
        return recording.timing().lead();
    }

    /** MNE takes annotations without a date from the first stored sample, but saves them from before the cropping. */
    private static List<Event> undated(InputFile file, List<Event> events, double lead, double end) {
        if (events.isEmpty() || events.stream().anyMatch(event -> event.onset() < lead - 1e-3)) {
            return events;
        } else if (events.stream().anyMatch(event -> event.onset() > end)) {
            return moved(events, -lead);
        }
        throw file.refusal(
                "its recording has no date and was cropped by " + Numerals.rough(lead)
                        + " s, and its onsets may count from before or after that. Save the annotations within the recording, or as a table of onsets from the first stored sample.");
    }

    public static List<Event> moved(List<Event> events, double seconds) {
        return events.stream()
                .map(event -> new Event(event.onset() + seconds, event.duration(), event.label(), event.type()))
                .toList();
    }

    private static String date(double seconds) {
        return Instant.ofEpochSecond((long) Math.max(-1e15, Math.min(seconds, 1e15)))
                .toString()
                .replace('T', ' ')
                .replace("Z", "");
    }
}
