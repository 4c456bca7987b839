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
 * @param channelNames one for each channel of a bare matrix, in stored order; or empty
 * @param bids whether the BIDS sidecars beside and above the file apply
 * @param events the column or field that holds the markers
 * @param eventsFile a file of its own that holds the events
 * @param layout how a bare matrix is laid out, where its shape cannot tell
 * @param badChannels those that the manifest marks as bad
 */
public record ReadHints(
        @Nullable Double rate,
        @Nullable String unit,
        List<String> channelNames,
        boolean bids,
        @Nullable String events,
        @Nullable Path eventsFile,
        @Nullable Layout layout,
        @Nullable List<String> badChannels) {
    public enum Layout {
        /** One column that holds channel after channel. */
        STACKED
    }

    public static final ReadHints NONE = new ReadHints(null, null, List.of(), false);

    public ReadHints {
        channelNames = List.copyOf(channelNames);
        if (rate != null && !Limits.isRate(rate)) {
            throw new BadInputException("data.rate must be a number of samples a second, such as 250, not " + rate);
        }
        if (unit != null && VoltageUnits.microvolts(unit) == null) {
            throw new BadInputException("data.unit must be V, mV, uV or nV, not '" + unit + "'");
        }
    }

    public ReadHints(@Nullable Double rate, @Nullable String unit, List<String> channelNames, boolean bids) {
        this(rate, unit, channelNames, bids, null, null, null, null);
    }

    public ReadHints withRate(@Nullable Double rate) {
        return new ReadHints(rate, unit, channelNames, bids, events, eventsFile, layout, badChannels);
    }

    public ReadHints withChannelNames(List<String> channelNames) {
        return new ReadHints(rate, unit, channelNames, bids, events, eventsFile, layout, badChannels);
    }

    public ReadHints withBids(boolean bids) {
        return new ReadHints(rate, unit, channelNames, bids, events, eventsFile, layout, badChannels);
    }

    public ReadHints withEvents(@Nullable String events) {
        return new ReadHints(rate, unit, channelNames, bids, events, eventsFile, layout, badChannels);
    }

    public ReadHints withEventsFile(@Nullable Path eventsFile) {
        return new ReadHints(rate, unit, channelNames, bids, events, eventsFile, layout, badChannels);
    }

    public ReadHints withLayout(@Nullable Layout layout) {
        return new ReadHints(rate, unit, channelNames, bids, events, eventsFile, layout, badChannels);
    }

    public ReadHints withBadChannels(@Nullable List<String> badChannels) {
        return new ReadHints(rate, unit, channelNames, bids, events, eventsFile, layout, badChannels);
    }
}
