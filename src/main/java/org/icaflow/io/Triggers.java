package org.icaflow.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.icaflow.signal.Channel;
import org.icaflow.signal.Event;
import org.icaflow.signal.Recording;

/** Events from a channel of trigger codes: one at each change to a code other than 0. */
final class Triggers {
    private static final int BLOCK = 1 << 16;

    private Triggers() {}

    static List<Event> read(Path file, Recording recording, int index) {
        Channel channel = recording.channels().get(index);
        Clock clock = new Clock(recording.stretches(), channel.rate());
        List<Event> events = new ArrayList<>();
        double previous = 0;
        boolean firstChange = true;
        for (long from = 0; from < channel.samples(); from += BLOCK) {
            double[] codes = recording
                    .read(new int[] {index}, from, (int) Math.min(BLOCK, channel.samples() - from))
                    .row(0);
            for (int i = 0; i < codes.length; i++) {
                double code = Double.isNaN(codes[i]) ? 0 : Math.rint(codes[i]);
                if (code != previous && from + i > 0 && firstChange) {
                    firstChange = false;
                    if (code != 0) {
                        // The code that the file began with was the line's idle level, not a pulse.
                        events.clear();
                    }
                }
                if (code != previous && code != 0) {
                    events.add(new Event(clock.seconds((double) (from + i)), 0, Numbers.plain(code)));
                }
                previous = code;
            }
            if (events.size() > Limits.EVENTS) {
                throw Refusal.of(
                        file,
                        "trigger channel " + channel.name() + " changes more than " + Limits.EVENTS
                                + " times, so it holds no codes. Export the recording without it.");
            }
        }
        return firstChange ? List.of() : events;
    }
}
