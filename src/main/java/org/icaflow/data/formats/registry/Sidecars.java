package org.icaflow.data.formats.registry;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.icaflow.base.Spelling;
import org.icaflow.data.formats.Refusal;
import org.icaflow.data.formats.Spellings;
import org.icaflow.data.formats.bids.BidsSidecars;
import org.icaflow.data.formats.bids.EventFiles;
import org.icaflow.data.formats.recording.Contents;
import org.icaflow.data.formats.recording.InputFile;
import org.icaflow.data.formats.recording.ReadHints;
import org.icaflow.science.signal.Electrodes;
import org.icaflow.science.signal.Event;

/** Adds to a recording what other files say about it. */
final class Sidecars {
    private static final int BIDS_VERSION = 4;

    private Sidecars() {}

    /** As a format's version, for the sidecars that these hints call for. */
    static int version(ReadHints hints) {
        return hints.bids() ? BIDS_VERSION : 2;
    }

    static Contents apply(Path file, Contents contents, ReadHints hints, Consumer<String> warn) throws IOException {
        Contents result = contents;
        Path eventsFile = EventFiles.of(file, hints);
        if (eventsFile != null) {
            List<Event> events = Formats.events(new InputFile(eventsFile, hints, warn), result);
            result = events == null
                    ? EventFiles.withTable(file, eventsFile, hints, result, warn)
                    : EventFiles.replacing(result, events, eventsFile);
        }
        if (hints.bids()) {
            result = BidsSidecars.apply(file, result, warn);
        }
        return hints.badChannels() == null ? result : marked(file, result, hints.badChannels());
    }

    private static Contents marked(Path file, Contents contents, List<String> names) {
        List<String> own =
                contents.signals().stream().map(signal -> key(signal.label())).toList();
        for (String name : names) {
            if (!own.contains(key(name))) {
                throw Refusal.of(
                        file,
                        "has no channel " + Refusal.quote(name) + ", which the manifest's bad_channels names ("
                                + Spelling.advice(
                                        name,
                                        contents.signals().stream()
                                                .map(signal -> Electrodes.normalise(signal.label()))
                                                .toList())
                                + ")");
            }
        }
        Set<String> bad = names.stream().map(Sidecars::key).collect(Collectors.toSet());
        return contents.withSignals(contents.signals().stream()
                .map(signal -> signal.withBad(signal.bad() || bad.contains(key(signal.label()))))
                .toList());
    }

    private static String key(String channel) {
        return Spellings.key(Electrodes.normalise(channel));
    }
}
