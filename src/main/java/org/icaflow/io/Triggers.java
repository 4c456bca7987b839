package org.icaflow.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.icaflow.signal.Channel;
import org.icaflow.signal.Event;
import org.icaflow.signal.Recording;

/** Events from a channel of trigger codes: one at each change to a code other than 0 and the idle level. */
final class Triggers {
    private static final int BLOCK = 1 << 16;

    /** A first code that fills this share of the samples is the level at which the line rests. */
    private static final double IDLE_SHARE = 0.9;

    private Triggers() {}

    static List<Event> read(Path file, Recording recording, int index) {
        Channel channel = recording.channels().get(index);
        Clock clock = new Clock(recording.stretches(), channel.rate());
        List<Event> events = new ArrayList<>();
        double previous = 0;
        double first = 0;
        long atFirst = 0;
        boolean firstFallsToZero = false;
        for (long from = 0; from < channel.samples(); from += BLOCK) {
            double[] codes = recording
                    .read(new int[] {index}, from, (int) Math.min(BLOCK, channel.samples() - from))
                    .row(0);
            for (int i = 0; i < codes.length; i++) {
                double code = Double.isNaN(codes[i]) ? 0 : Math.rint(codes[i]);
                first = from + i == 0 ? code : first;
                firstFallsToZero |= code == 0 && atFirst == from + i;
                atFirst += code == first ? 1 : 0;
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
        // A code that the file begins with is a pulse only if it ends in 0.
        if (!firstFallsToZero) {
            String label = Numbers.plain(first);
            boolean idle = atFirst >= IDLE_SHARE * channel.samples();
            events.removeIf(event -> event.label().equals(label) && (idle || event.onset() == clock.seconds(0)));
        }
        return events;
    }
}
