package org.icaflow.data.formats.registry;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.icaflow.base.BadInputException;
import org.icaflow.data.formats.FileNames;
import org.icaflow.data.formats.Refusal;
import org.icaflow.data.formats.TextFiles;
import org.icaflow.data.formats.brainvision.BrainVisionReader;
import org.icaflow.data.formats.edf.EdfReader;
import org.icaflow.data.formats.fif.FifReader;
import org.icaflow.data.formats.gdf.GdfReader;
import org.icaflow.data.formats.matlab.MatReader;
import org.icaflow.data.formats.numpy.NumpyReader;
import org.icaflow.data.formats.recording.Contents;
import org.icaflow.data.formats.recording.Format;
import org.icaflow.data.formats.recording.InputFile;
import org.icaflow.data.formats.recording.MissingRate;
import org.icaflow.data.formats.text.TextFormat;
import org.icaflow.data.formats.xdf.XdfReader;
import org.icaflow.science.signal.Event;
import org.jspecify.annotations.Nullable;

/** The registry of file formats, which are told apart by their first bytes. */
public final class Formats {
    /** The formats that announce themselves. Any other file may be text. */
    private static final List<Format> ANNOUNCED = List.of(
            EdfReader.FORMAT,
            MatReader.FORMAT,
            FifReader.FORMAT,
            GdfReader.FORMAT,
            XdfReader.FORMAT,
            NumpyReader.FORMAT,
            BrainVisionReader.FORMAT);

    private static final int HEAD_BYTES = 4096;

    /** A file's contents, and the format that it proved to be in. */
    record Read(Format format, Contents contents) {}

    private Formats() {}

    public static List<Format> all() {
        return Stream.concat(ANNOUNCED.stream(), Stream.of(TextFormat.FORMAT)).toList();
    }

    public static boolean announcesItself(Path file) {
        return announced(file) != null;
    }

    /**
     * The events that a file holds for a recording, such as a hypnogram in EDF+.
     *
     * @return null if the file is in no format that is known here, and may be a table
     */
    static @Nullable List<Event> events(InputFile file, Contents recording) {
        Format format = announced(file.path());
        if (format == null) {
            String head = TextFiles.decode(TextFiles.head(file.path(), HEAD_BYTES));
            if (head.contains("[Marker Infos]")) {
                throw file.refusal(
                        "is a BrainVision marker file, which counts the samples of its own recording and is read with it. Give its .vhdr file as the recording, and no file of events.");
            }
            return MneTextEvents.read(file, head, recording);
        } else if (format.events() == null) {
            throw file.refusal(
                    "is a " + format.name()
                            + " file, which cannot serve as a file of events. Save the events as a table with the columns onset, duration and trial_type.");
        }
        try {
            return format.events().read(file, recording);
        } catch (IOException e) {
            throw Refusal.unreadable(file.path(), e);
        }
    }

    /**
     * What a file or folder is, if it is in a known format that is not read, and how to convert it.
     *
     * @return a sentence without its subject, such as "is a Parquet table, ..."; null for anything else
     */
    public static @Nullable String unread(Path file) {
        boolean candidate = Files.isDirectory(file)
                || (Files.isRegularFile(file) && Files.isReadable(file) && !announcesItself(file));
        return candidate ? ForeignFiles.problem(file) : null;
    }

    static Read read(InputFile file) throws IOException {
        Format format = Files.isDirectory(file.path()) ? null : announced(file.path());
        if (format != null) {
            return new Read(format, format.reader().open(file));
        }
        List<Path> electrodes = ElectrodeFiles.of(file.path());
        if (!electrodes.isEmpty()) {
            return new Read(TextFormat.FORMAT, ElectrodeFiles.read(electrodes, file));
        }
        Read throughHeader = throughHeader(file);
        return throughHeader != null ? throughHeader : new Read(TextFormat.FORMAT, readText(file));
    }

    /** The recording whose data or marker file this is, if any. A neighbour that does not name it is not opened. */
    private static @Nullable Read throughHeader(InputFile given) throws IOException {
        Path file = given.path();
        boolean eeglab = FileNames.extension(file).equals("fdt");
        for (String extension : eeglab ? List.of("set") : BrainVisionReader.FORMAT.extensions()) {
            Path header = FileNames.beside(file, FileNames.stem(file) + "." + extension);
            Format format = header == null || !Files.isReadable(header) ? null : announced(header);
            if (header != null && format != null && (eeglab || BrainVisionReader.leadsTo(header, file))) {
                Contents contents = format.reader().open(given.companion(header));
                if (usesFile(contents, file)) {
                    return new Read(format, contents);
                }
            }
        }
        return null;
    }

    private static @Nullable Format announced(Path file) {
        byte[] head = TextFiles.head(file, HEAD_BYTES);
        return ANNOUNCED.stream()
                .filter(format -> format.recognises().test(head))
                .findFirst()
                .orElse(null);
    }

    private static boolean usesFile(Contents contents, Path file) {
        return contents.files().stream().map(FileNames::name).anyMatch(FileNames.name(file)::equalsIgnoreCase);
    }

    private static Contents readText(InputFile file) throws IOException {
        String foreign = unread(file.path());
        if (foreign != null) {
            throw file.refusal(foreign);
        }
        byte[] head = TextFiles.head(file.path(), HEAD_BYTES);
        String extension = FileNames.extension(file.path());
        Format named = ANNOUNCED.stream()
                .filter(format -> format.extensions().contains(extension))
                .findFirst()
                .orElse(null);
        if (head.length == 0) {
            throw file.refusal("is empty. Copy or export it again.");
        } else if (TextFormat.FORMAT.recognises().test(head)) {
            try {
                return TextFormat.FORMAT.reader().open(file);
            } catch (BadInputException e) {
                // A damaged header may pass for text, and advice on rows and cells would then mislead.
                if (named == null || MissingRate.caused(e)) {
                    throw e;
                }
            }
        }
        throw file.refusal(
                switch (extension) {
                    case "eeg", "vmrk", "amrk" ->
                        "is no recording by itself. For BrainVision, give the .vhdr file that belongs to it.";
                    case "fdt" -> "is no recording by itself. Give the EEGLAB .set file that belongs to it.";
                    default ->
                        named != null
                                ? "does not begin as " + named.name()
                                        + " does, or any other format that is read. It may be damaged or cut short: copy or export it again."
                                : "does not begin as any format that is read: EDF, BDF, GDF, BrainVision, EEGLAB, MATLAB (version 5 or later), FIF, XDF, NumPy or text. Export the recording in one of these formats.";
                });
    }
}
