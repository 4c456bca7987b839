package org.icaflow.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.icaflow.signal.Recording;

/**
 * An opened recording. Opening reads headers and events; samples stay on disk until they are asked for.
 *
 * @param files every file whose bytes matter, the given one first
 * @param warnings what was repaired; each names the file
 */
public record RecordingFile(String format, Recording recording, List<Path> files, List<String> warnings) {
    /** Opens any supported format. The content decides which it is, not the extension. */
    public static RecordingFile open(Path file, ReadHints hints) {
        List<String> warnings = new ArrayList<>();
        try {
            BareMatrix bare = new BareMatrix(file, hints, warnings::add);
            Contents own = Formats.read(file, bare, warnings::add);
            Contents contents = hints.bids() ? BidsSidecars.apply(file, own, warnings::add) : own;
            List<Path> files = Stream.concat(Stream.of(file), contents.files().stream())
                    .distinct()
                    .toList();
            return new RecordingFile(
                    contents.format(),
                    new StoredRecording(file, contents, bare.neededHints()),
                    files,
                    List.copyOf(warnings));
        } catch (IOException e) {
            throw Refusal.unreadable(file, e);
        }
    }

    /**
     * The warnings about these channels: repeated names, missing units, implausible amplitudes.
     *
     * @param pickedChannels indices into the recording's channels
     * @throws BadInputException if one of them cannot be read
     */
    public List<String> check(int[] pickedChannels) {
        return recording instanceof StoredRecording stored ? ChannelChecks.run(stored, pickedChannels) : List.of();
    }

    /** Hints that open the file in the same way: those given, without channel names that it had no use for. */
    public ReadHints neededHints() {
        return recording instanceof StoredRecording stored ? stored.hints() : ReadHints.NONE;
    }
}
