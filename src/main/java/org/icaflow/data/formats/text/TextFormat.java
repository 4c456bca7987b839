package org.icaflow.data.formats.text;

import java.util.List;
import org.icaflow.data.formats.TextFiles;
import org.icaflow.data.formats.recording.Format;

/** The entry of signals in text. Nothing announces them, so they are tried after every other format. */
public final class TextFormat {
    public static final Format FORMAT =
            new Format("text", List.of("csv", "tsv", "txt", "easy"), TextFormat::matches, TextSignalReader::open, 2);

    private TextFormat() {}

    private static boolean matches(byte[] head) {
        String text = TextFiles.decode(head);
        return text.trim().indexOf('\0') < 0
                && !text.contains("[Marker Infos]")
                && !text.isBlank()
                && text.chars().filter(letter -> letter < '\t').count() <= text.length() / 100;
    }
}
