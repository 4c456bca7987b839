package org.icaflow.io;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Tells formats apart by their first bytes. */
final class Formats {
    private static final int HEAD_BYTES = 4096;

    /** Files that are met among recordings, by how they begin, and what to do about each. */
    private static final Map<String, String> FOREIGN = Map.ofEntries(
            Map.entry("\037\213", "is compressed with gzip. Unpack it first."),
            Map.entry("PK\003\004", "is a zip archive or a workbook. Unpack it, or save the signals as CSV."),
            Map.entry("\211HDF", "is HDF5, but no MATLAB file. Save it with -v7 or -v7.3, or export it as EDF."),
            Map.entry("\223NUMPY", "is a NumPy array, which is not read. Save it with scipy.io.savemat or as CSV."),
            Map.entry("GDF ", "is a GDF recording, which is not read. Export it as EDF or BrainVision."),
            Map.entry("XDF:", "is an XDF recording, which is not read. Export it as EDF or BrainVision."),
            Map.entry("\0\0\0d\0\0\0\037", "is a FIF recording, which is not read. Export it as EDF or BrainVision."),
            Map.entry("Version 3.0", "is a Neuroscan recording, which is not read. Export it as EDF or BrainVision."),
            Map.entry("version https://git-lfs", "is a Git LFS pointer, not the recording. Run git lfs pull."),
            Map.entry("/annex/objects", "is a git-annex pointer, not the recording. Run datalad get."),
            Map.entry("<!DOCTYPE", "is a web page, not a recording. Download the file again."),
            Map.entry("<html", "is a web page, not a recording. Download the file again."));

    private Formats() {}

    static Contents read(Path file, BareMatrix bare, Consumer<String> warn) throws IOException {
        Contents contents = readOwn(file, bare, warn);
        if (contents != null) {
            return contents;
        }
        Path header = headerOf(file);
        contents = header == null ? null : readOwn(header, bare, warn);
        if (header != null && contents != null && usesFile(contents, file)) {
            return contents;
        }
        return readText(file, bare, warn);
    }

    static boolean announcesItself(Path file) {
        byte[] head = TextFiles.head(file, HEAD_BYTES);
        return EdfHeader.matches(head) || MatReader.matches(head) || BrainVisionHeader.matches(TextFiles.decode(head));
    }

    /** Reads a format that announces itself; null for any other file. */
    private static @Nullable Contents readOwn(Path file, BareMatrix bare, Consumer<String> warn) throws IOException {
        byte[] head = TextFiles.head(file, HEAD_BYTES);
        if (EdfHeader.matches(head)) {
            return EdfReader.open(file, warn);
        } else if (MatReader.matches(head)) {
            return MatReader.open(file, bare, warn);
        }
        return BrainVisionHeader.matches(TextFiles.decode(head)) ? BrainVisionReader.open(file, warn) : null;
    }

    /** The header that a data or marker file may belong to. */
    private static @Nullable Path headerOf(Path file) {
        return FileNames.beside(
                file, FileNames.stem(file) + (FileNames.extension(file).equals("fdt") ? ".set" : ".vhdr"));
    }

    private static boolean usesFile(Contents contents, Path file) {
        return contents.files().stream().map(FileNames::name).anyMatch(FileNames.name(file)::equalsIgnoreCase);
    }

    private static Contents readText(Path file, BareMatrix bare, Consumer<String> warn) throws IOException {
        byte[] head = TextFiles.head(file, HEAD_BYTES);
        if (head.length == 0) {
            throw Refusal.of(file, "is empty. Copy or export it again.");
        }
        String start = new String(head, StandardCharsets.ISO_8859_1);
        for (Map.Entry<String, String> foreign : FOREIGN.entrySet()) {
            if (start.startsWith(foreign.getKey())) {
                throw Refusal.of(file, foreign.getValue());
            }
        }
        String text = TextFiles.decode(head);
        if (text.trim().indexOf('\0') < 0
                && !text.contains("[Marker Infos]")
                && !text.isBlank()
                && isMostlyText(text)) {
            return TextSignalReader.open(file, bare, warn);
        }
        throw switch (FileNames.extension(file)) {
            case "eeg", "vmrk" ->
                Refusal.of(file, "is no recording by itself. For BrainVision, give the .vhdr file that belongs to it.");
            case "fdt" -> Refusal.of(file, "is no recording by itself. Give the EEGLAB .set file that belongs to it.");
            default ->
                Refusal.of(
                        file,
                        "does not begin as EDF, BDF, BrainVision, EEGLAB, MATLAB (version 5 or later) or"
                                + " text does. Export the recording in one of these formats.");
        };
    }

    private static boolean isMostlyText(String text) {
        return text.chars().filter(letter -> letter < '\t').count() <= text.length() / 100;
    }
}
