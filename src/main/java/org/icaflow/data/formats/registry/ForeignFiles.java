package org.icaflow.data.formats.registry;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.icaflow.data.formats.FileNames;
import org.icaflow.data.formats.TextFiles;
import org.icaflow.data.formats.text.TextFormat;
import org.jspecify.annotations.Nullable;

/** Files that are met among recordings but are not read: what each is, and what to do about it. */
final class ForeignFiles {
    private record Signature(Pattern start, String problem) {
        Signature(String start, String problem) {
            this(Pattern.compile(start, Pattern.DOTALL), problem);
        }
    }

    private static final int HEAD_BYTES = 4096;
    private static final String NEUROSCAN = forMne("a Neuroscan CNT recording", "cnt");
    private static final String CURRY = forMne("a Curry recording", "curry");
    private static final String PICKLE =
            "is a Python pickle, which is never read, because loading one can run any code."
                    + " If you trust it, load it in Python and save its arrays with numpy.savez.";
    private static final String HDF5 =
            "is HDF5, but no MATLAB file. Load it with h5py, and save its arrays with numpy.savez.";

    private static final List<Signature> SIGNATURES = List.of(
            new Signature("\\x1F\\x8B", "is compressed with gzip. Unpack it first."),
            new Signature(
                    "BZh\\d1AY|\\xFD7zXZ|7z\\xBC\\xAF|Rar!\\x1A|\\x28\\xB5\\x2F\\xFD|.{257}ustar[\\x00 ]",
                    "is a compressed file or an archive. Unpack it first."),
            new Signature(
                    "PK\\x03\\x04.*(\\[Content_Types]\\.xml|xl/(work|_rels|styles|theme))",
                    "is a workbook, which can be a manifest or a table of features with a label column. Save signals as CSV."),
            new Signature("PK\\x03\\x04", "is a zip archive. Unpack it first."),
            new Signature("\\x89HDF", HDF5),
            new Signature("Version 3\\.0\\x00", NEUROSCAN),
            new Signature("(RIFF.{4}|RF64.{8})CNT ", forMne("an ANT Neuro CNT recording", "ant")),
            new Signature("EEG-\\d{4}[A-C] V|QI-403A V|DAE-2100D V", forMne("a Nihon Kohden recording", "nihon")),
            new Signature(
                    "\\* MICROMED",
                    "is a Micromed TRC recording, which is not read. Export it as EDF from Micromed's viewer."),
            new Signature(
                    "(BCI2000V= ?[\\d.]+ )?HeaderLen=",
                    "is a BCI2000 recording, which is not read. Export it as BrainVision with BCI2000Export."),
            new Signature(
                    "PAR1",
                    "is a Parquet table, which is not read. Convert it in Python: pandas.read_parquet(file).to_csv('new.csv', index=False)."),
            new Signature(
                    "ARROW1\\x00",
                    "is a Feather table, which is not read. Convert it in Python: pandas.read_feather(file).to_csv('new.csv', index=False)."),
            new Signature("\\x80[\\x02\\x03][\\]}c(]|\\x80[\\x04\\x05]\\x95", PICKLE),
            new Signature(
                    "\\xD0\\xCF\\x11\\xE0",
                    "is a workbook of Excel 2003 or older, which is not read. Save the signals as CSV."),
            new Signature("version https://git-lfs", "is a Git LFS pointer, not the recording. Run git lfs pull."),
            new Signature(
                    "(\\.\\./)*(\\.git)?/annex/objects", "is a git-annex pointer, not the recording. Run datalad get."),
            new Signature("\\s*\\{\\s*\"", "is JSON, not a recording. Give the file that it describes."),
            new Signature("(?i)\\s*<(!DOCTYPE|html)", "is a web page, not a recording. Download the file again."));

    /** For binary files that nothing else identifies. */
    private static final Map<String, String> BY_EXTENSION = Map.ofEntries(
            Map.entry("cnt", NEUROSCAN),
            Map.entry("cdt", CURRY),
            Map.entry("raw", forMne("probably an EGI simple binary recording", "egi")),
            Map.entry("egi", forMne("an EGI simple binary recording", "egi")),
            Map.entry("nxe", forMne("an eXimia recording", "eximia")),
            Map.entry("nedf", forMne("a Neuroelectrics NEDF recording", "nedf")),
            Map.entry(
                    "e", "is probably a Nicolet recording, which is not read. Export it as EDF from Nicolet's viewer."),
            Map.entry("ov", "is an OpenViBE stream, which is not read. Convert it to GDF with openvibe-convert."),
            Map.entry(
                    "muse",
                    "is a Muse recording in its binary form, which is not read. Convert it to CSV with MusePlayer."),
            Map.entry("pkl", PICKLE),
            Map.entry("pickle", PICKLE),
            Map.entry(
                    "mat",
                    "is a MATLAB file of version 4, or a damaged one. Load it in MATLAB, and save it with -v7."));

    private static final Map<String, String> FOLDERS = Map.of(
            "mff", forMne("an EGI MFF recording", "egi"),
            "ds", forMne("a CTF recording", "ctf"),
            "mefd", "is a MEF3 recording, which is not read. Export it as EDF.");

    private ForeignFiles() {}

    /** Null if nothing is known of the file. It must not be in a format that announces itself. */
    static @Nullable String problem(Path file) {
        if (Files.isDirectory(file)) {
            return FOLDERS.get(FileNames.extension(file));
        }
        byte[] head = TextFiles.head(file, HEAD_BYTES);
        String start = new String(head, StandardCharsets.ISO_8859_1);
        for (Signature signature : SIGNATURES) {
            if (signature.start().matcher(start).lookingAt()) {
                return signature.problem();
            }
        }
        return head.length == 0 || TextFormat.FORMAT.recognises().test(head)
                ? null
                : BY_EXTENSION.get(FileNames.extension(file));
    }

    private static String forMne(String what, String reader) {
        return "is " + what
                + ", which is not read. Export it as EDF or BrainVision, or convert it with MNE-Python: mne.io.read_raw_"
                + reader + "(file).save('new_raw.fif').";
    }
}
