package org.icaflow.science.signal.quality;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.icaflow.science.signal.Preparation;
import org.icaflow.science.signal.PreprocessSettings;
import org.icaflow.science.signal.Recording;
import org.icaflow.science.signal.Repair;
import org.icaflow.science.signal.Repair.BadChannel;

/** Completes a recording's preparation with what only its samples can tell. */
public final class Preprocessing {
    /** With more of the channels interpolated, a recording holds much less than it seems to. */
    private static final double MANY = 0.25;

    private Preprocessing() {}

    /**
     * Under {@code bad-channels: auto}, finds the bad channels and repairs those that have a position.
     *
     * @param planned what {@link Preparation#of} gave for these settings
     * @param warn takes warnings, which do not name the file
     */
    public static Preparation complete(
            Recording recording, Preparation planned, PreprocessSettings settings, Consumer<String> warn) {
        Preparation preparation = settings.badChannels() == PreprocessSettings.BadChannels.AUTO
                ? withFound(recording, planned, warn)
                : planned;
        List<BadChannel> repaired = preparation.repaired();
        if (repaired.size() > MANY * preparation.channels().size()) {
            warn.accept("over a quarter of the channels were interpolated (" + described(repaired)
                    + "): consider leaving the file out with data.exclude");
        }
        return preparation;
    }

    private static Preparation withFound(Recording recording, Preparation planned, Consumer<String> warn) {
        List<BadChannel> found = BadChannelSearch.find(recording, planned);
        Set<String> placed = recording.montage(planned.channels()).positions().keySet();
        List<BadChannel> repairable =
                found.stream().filter(bad -> placed.contains(bad.name())).toList();
        long sources = placed.size()
                - repairable.size()
                - planned.repaired().stream()
                        .filter(bad -> placed.contains(bad.name()))
                        .count();
        List<BadChannel> repaired = sources >= Repair.FEWEST_SOURCES ? repairable : List.of();
        List<BadChannel> left =
                found.stream().filter(bad -> !repaired.contains(bad)).toList();
        if (!left.isEmpty()) {
            warn.accept("could not interpolate " + described(left)
                    + ", which takes the channel's position and those of " + Repair.FEWEST_SOURCES
                    + " sound ones: leave it out of data.channels, or the file out with data.exclude");
        }
        return planned.repairing(recording, repaired);
    }

    public static String described(List<BadChannel> channels) {
        return channels.stream().map(BadChannel::described).collect(Collectors.joining(", "));
    }
}
