package org.icaflow.data.formats.registry;

import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.icaflow.data.formats.Fields;
import org.icaflow.data.formats.FileNames;
import org.icaflow.data.formats.Numbers;
import org.icaflow.data.formats.Refusal;
import org.icaflow.data.formats.TextFiles;
import org.icaflow.data.formats.recording.Clock;
import org.icaflow.data.formats.recording.Contents;
import org.icaflow.data.formats.recording.EventClocks;
import org.icaflow.data.formats.recording.InputFile;
import org.icaflow.science.signal.Event;
import org.jspecify.annotations.Nullable;

/** The text files in which MNE saves annotations and events, none of which counts from the first stored sample. */
final class MneTextEvents {
    private static final Pattern ORIGIN = Pattern.compile("(?m)^# orig_time *: *(\\d.*)");
    private static final Pattern DATED = Pattern.compile("onset,duration,description.*\\R\\d{4}-\\d\\d-\\d\\d");
    private static final Pattern LIST_NAME = Pattern.compile("(?i).*(\\.eve|\\.lst|[-_]eve\\.txt)");
    private static final Pattern LISTED = Pattern.compile("\\s*(\\d{1,15})(?:\\s+\\S+){1,2}\\s+(-?\\d{1,15})\\s*");
    private static final DateTimeFormatter DATE = new DateTimeFormatterBuilder()
            .appendPattern("uuuu-MM-dd HH:mm:ss")
            .appendFraction(ChronoField.NANO_OF_SECOND, 0, 9, true)
            .appendPattern("[xxx]")
            .toFormatter(Locale.ROOT);
    /** Annotations without a date are saved as if they were made in the first days of 1970. */
    private static final double UNDATED = 1e7;

    private MneTextEvents() {}

    /** Null if it is no such file. */
    static @Nullable List<Event> read(InputFile file, String head, Contents recording) {
        if (LIST_NAME.matcher(FileNames.name(file.path())).matches()
                && LISTED.matcher(head).lookingAt()) {
            return listed(file, recording);
        }
        boolean dated = DATED.matcher(head).lookingAt();
        if (!dated && !head.startsWith("# MNE-Annotations")) {
            return null;
        }
        List<Event> events = annotations(file, dated);
        Matcher stated = ORIGIN.matcher(head);
        double origin = stated.find() ? Clock.secondsOf(stated.group(1).strip(), DATE) : Double.NaN;
        if (dated && events.get(0).onset() > UNDATED) {
            if (!EventClocks.isStated(recording.timing().start())) {
                throw file.refusal(
                        "gives its onsets as dates, but its recording does not say when it began. Save them as seconds from the first sample.");
            }
            origin = events.get(0).onset();
            events = EventClocks.moved(events, -origin);
        }
        return EventClocks.aligned(file, events, origin, recording);
    }

    private static List<Event> annotations(InputFile file, boolean dated) {
        List<Event> events = new ArrayList<>();
        List<String> lines = TextFiles.read(file.path()).lines().toList();
        for (int i = 1; i < lines.size(); i++) {
            if (!lines.get(i).startsWith("#") && !lines.get(i).isBlank()) {
                Fields cells = new Fields(lines.get(i), ',');
                double onset = dated ? Clock.secondsOf(cells.next(), DATE) : Numbers.parse(cells.next());
                double duration = Numbers.parse(cells.next());
                if (Double.isNaN(onset) || !(duration >= 0)) {
                    throw Refusal.at(
                            file.path(),
                            i + 1,
                            "the line does not begin with an onset and a duration. Correct or remove it.");
                }
                events.add(new Event(onset, duration, cells.next()));
            }
        }
        file.requireEvents(events.size());
        return events;
    }

    /** A line has the sample, perhaps its time, the code before and the code. */
    private static List<Event> listed(InputFile file, Contents recording) {
        List<Event> events = new ArrayList<>();
        List<String> lines = TextFiles.read(file.path()).lines().toList();
        file.requireEvents(lines.size());
        for (int i = 0; i < lines.size(); i++) {
            Matcher line = LISTED.matcher(lines.get(i));
            if (line.matches() && !line.group(2).equals("0")) {
                events.add(EventClocks.atSample(file, Numbers.parse(line.group(1)), line.group(2), recording));
            } else if (!line.matches() && !lines.get(i).isBlank()) {
                throw Refusal.at(
                        file.path(), i + 1, "the line has not the columns of MNE's events. Correct or remove it.");
            }
        }
        return events;
    }
}
