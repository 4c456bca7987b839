package org.icaflow.data.formats.recording;

import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import org.icaflow.science.signal.Event;
import org.jspecify.annotations.Nullable;

/**
 * A file format. Each states its entry in its own package, and {@code Formats} lists the entries.
 *
 * @param extensions the usual ones, in lower case and without the dot; they serve to find files, never to read one
 * @param recognises whether a file's first bytes are of this format
 * @param version raise it whenever the reader gives other samples, channels, gaps or events for a file that it read
 *     before, so that stored results of that file are computed again
 * @param events null if the format keeps no events in files of their own
 */
public record Format(
        String name,
        List<String> extensions,
        Predicate<byte[]> recognises,
        Reader reader,
        int version,
        @Nullable EventReader events) {
    public interface Reader {
        Contents open(InputFile file) throws IOException;
    }

    public interface EventReader {
        /** The events of a file in this format, on the clock of the recording that they belong to. */
        List<Event> read(InputFile file, Contents recording) throws IOException;
    }

    public Format(String name, List<String> extensions, Predicate<byte[]> recognises, Reader reader, int version) {
        this(name, extensions, recognises, reader, version, null);
    }
}
