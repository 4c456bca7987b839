package org.icaflow.data.formats.text;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.icaflow.data.formats.TextFiles;
import org.icaflow.data.formats.recording.Format;
import org.icaflow.data.formats.recording.InputFile;

/** The entry of signals in text. Nothing announces them, so they are tried after every other format. */
public final class TextFormat {
    public static final Format FORMAT = new Format(
            "text", List.of("csv", "tsv", "txt", "easy", "eea"), TextFormat::matches, TextSignalReader::open, 3);

    private TextFormat() {}

    private static boolean matches(byte[] head) {
        String text = TextFiles.decode(head);
        return text.trim().indexOf('\0') < 0
                && !text.contains("[Marker Infos]")
                && !text.isBlank()
                && text.chars().filter(letter -> letter < '\t').count() <= text.length() / 100;
    }

    /** Whether its first lines show one signal, perhaps beside times or markers. */
    public static boolean holdsOneSignal(Path path) throws IOException {
        TextLayout layout = TextLayout.of(path);
        InputFile file = InputFile.quiet(path);
        return layout.wide()
                ? layout.rows().size() == 1
                : new TextColumns(file, layout, Headset.of(file, layout, 0))
                                .all().stream()
                                        .filter(column -> column.kind() == TextColumn.Kind.SIGNAL)
                                        .count()
                        == 1;
    }
}
