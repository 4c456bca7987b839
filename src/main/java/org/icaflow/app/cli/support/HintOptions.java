package org.icaflow.app.cli.support;

import java.util.ArrayList;
import java.util.List;
import org.icaflow.data.formats.recording.ReadHints;
import org.icaflow.science.signal.Electrodes;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What a pipeline file would say about files that do not say it themselves. */
public final class HintOptions {
    @Mixin
    private ScaleOptions scale;

    @Option(
            names = {"--names", "--channels"},
            split = ",",
            paramLabel = "NAME",
            description = "The channels' names in stored order, for files that have none.")
    private List<String> channels = new ArrayList<>();

    @Option(
            names = "--events",
            paramLabel = "COLUMN",
            description = "The column that holds the markers, as data.events.")
    private @Nullable String events;

    @Option(
            names = "--layout",
            paramLabel = "stacked",
            description = "For one column that holds channel after channel; --names names them.")
    private ReadHints.@Nullable Layout layout;

    public ReadHints hints(boolean bids) {
        List<String> names = channels.equals(List.of("10-20"))
                ? Electrodes.TEN_TWENTY
                : channels.stream().map(String::trim).toList();
        return scale.hints(names, bids).withNames(names).withEvents(events).withLayout(layout);
    }
}
