package org.icaflow.data.formats.recording;

import java.nio.file.Path;
import java.util.List;
import org.icaflow.base.BadInputException;
import org.icaflow.data.formats.Limits;
import org.icaflow.data.formats.VoltageUnits;
import org.jspecify.annotations.Nullable;

/**
 * What a pipeline file says about its recordings. What a file states itself wins over rate, unit and names.
 *
 * @param rate samples a second
 * @param unit V, mV, uV or nV
 * @param channelNames data.channels, or empty
 * @param bids whether the BIDS sidecars beside and above the file apply
 * @param events the column or field that holds the markers
 * @param eventsFile a file of its own that holds the events
 * @param layout how a bare matrix is laid out, where its shape cannot tell
 * @param badChannels those that the manifest marks as bad
 * @param names data.names: one for each channel of a file without names, in stored order; or empty
 */
public record ReadHints(
        @Nullable Double rate,
        @Nullable String unit,
        List<String> channelNames,
        boolean bids,
        @Nullable String events,
        @Nullable Path eventsFile,
        @Nullable Layout layout,
        @Nullable List<String> badChannels,
        List<String> names) {
    public enum Layout {
        /** One column that holds channel after channel. */
        STACKED
    }

    public static final ReadHints NONE = new ReadHints(null, null, List.of(), false);

    public ReadHints {
        channelNames = List.copyOf(channelNames);
        names = names == null ? List.of() : List.copyOf(names);
        if (rate != null && !Limits.isRate(rate)) {
            throw new BadInputException("data.rate must be a number of samples a second, such as 250, not " + rate);
        }
        if (unit != null && VoltageUnits.microvolts(unit) == null) {
            throw new BadInputException("data.unit must be V, mV, uV or nV, not '" + unit + "'");
        }
    }

    public ReadHints(@Nullable Double rate, @Nullable String unit, List<String> channelNames, boolean bids) {
        this(rate, unit, channelNames, bids, null, null, null, null, List.of());
    }

    public ReadHints withRate(@Nullable Double rate) {
        return new ReadHints(rate, unit, channelNames, bids, events, eventsFile, layout, badChannels, names);
    }

    public ReadHints withChannelNames(List<String> channelNames) {
        return new ReadHints(rate, unit, channelNames, bids, events, eventsFile, layout, badChannels, names);
    }

    public ReadHints withBids(boolean bids) {
        return new ReadHints(rate, unit, channelNames, bids, events, eventsFile, layout, badChannels, names);
    }

    public ReadHints withEvents(@Nullable String events) {
        return new ReadHints(rate, unit, channelNames, bids, events, eventsFile, layout, badChannels, names);
    }

    public ReadHints withEventsFile(@Nullable Path eventsFile) {
        return new ReadHints(rate, unit, channelNames, bids, events, eventsFile, layout, badChannels, names);
    }

    public ReadHints withLayout(@Nullable Layout layout) {
        return new ReadHints(rate, unit, channelNames, bids, events, eventsFile, layout, badChannels, names);
    }

    public ReadHints withBadChannels(@Nullable List<String> badChannels) {
        return new ReadHints(rate, unit, channelNames, bids, events, eventsFile, layout, badChannels, names);
    }

    public ReadHints withNames(List<String> names) {
        return new ReadHints(rate, unit, channelNames, bids, events, eventsFile, layout, badChannels, names);
    }

    /** The names for a file that has none. Without data.names, data.channels serves if it has one for each channel. */
    public List<String> offeredNames() {
        return names.isEmpty() ? channelNames : names;
    }
}
