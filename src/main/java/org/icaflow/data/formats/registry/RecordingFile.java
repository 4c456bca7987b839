package org.icaflow.data.formats.registry;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.icaflow.data.formats.Refusal;
import org.icaflow.data.formats.recording.ChannelChecks;
import org.icaflow.data.formats.recording.ChannelRoles;
import org.icaflow.data.formats.recording.Contents;
import org.icaflow.data.formats.recording.InputFile;
import org.icaflow.data.formats.recording.Joins;
import org.icaflow.data.formats.recording.ReadHints;
import org.icaflow.data.formats.recording.Stacked;
import org.icaflow.data.formats.recording.StoredRecording;
import org.icaflow.data.formats.text.TextFormat;
import org.icaflow.science.signal.Stretch;
import org.jspecify.annotations.Nullable;

/**
 * An opened recording. Opening reads headers and events; samples stay on disk until they are asked for.
 *
 * @param files every file whose bytes matter, first the one that opens it again
 * @param warnings what was repaired; each names the file
 * @param readerVersion rises whenever the file may be read differently than before; it belongs in the keys of the
 *     units that read the file
 */
public record RecordingFile(
        String format, StoredRecording recording, List<Path> files, List<String> warnings, int readerVersion) {
    /** As a format's version, for what all formats share: names, types, units, gaps and trigger channels. */
    private static final int SHARED_VERSION = 3;

    /** Opens any supported format. The content decides which it is, not the extension. */
    public static RecordingFile open(Path file, ReadHints hints) {
        Set<String> warnings = new LinkedHashSet<>();
        try {
            InputFile input = new InputFile(file, hints, warnings::add);
            Formats.Read read = Formats.read(input);
            Contents contents = settle(input, read);
            // No version ever falls, so their sum changes whenever one of them does.
            int version = read.format().version() + Sidecars.version(hints) + SHARED_VERSION;
            List<Path> files = Stream.concat(
                            Stream.of(file).filter(given -> !Files.isDirectory(given)), contents.files().stream())
                    .distinct()
                    .toList();
            return new RecordingFile(
                    contents.format(),
                    new StoredRecording(file, contents, input.neededHints()),
                    files,
                    List.copyOf(warnings),
                    version);
        } catch (IOException e) {
            throw Refusal.unreadable(file, e);
        }
    }

    /** The steps that every format shares. Text has columns of its own for markers, which its reader has settled. */
    private static Contents settle(InputFile file, Formats.Read read) throws IOException {
        Contents contents =
                Sidecars.apply(file.path(), Stacked.apply(file, read.contents()), file.hints(), file.warnings());
        if (!read.format().equals(TextFormat.FORMAT)) {
            contents = ChannelRoles.withNamedTrigger(file, contents);
        }
        return ChannelRoles.byBehaviour(file, Joins.apply(contents));
    }

    /**
     * The warnings about these channels: repeated names, missing units, implausible amplitudes.
     *
     * @param pickedChannels indices into the recording's channels
     * @throws BadInputException if one of them cannot be read
     */
    public List<String> check(int[] pickedChannels) {
        return ChannelChecks.run(recording, pickedChannels);
    }

    /** Hints that open the file in the same way: those given, without channel names that it had no use for. */
    public ReadHints neededHints() {
        return recording.hints();
    }

    /** When the task lies after each event, where the events mark something before it, such as a fixation cross. */
    public @Nullable Stretch task() {
        return recording.task();
    }
}
