package org.icaflow.data.formats.fif;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.icaflow.base.BadInputException;
import org.icaflow.data.formats.FileNames;
import org.icaflow.data.formats.Refusal;
import org.icaflow.data.formats.TextFiles;
import org.icaflow.data.formats.recording.Contents;
import org.icaflow.data.formats.recording.EventClocks;
import org.icaflow.data.formats.recording.Format;
import org.icaflow.data.formats.recording.InputFile;
import org.icaflow.science.signal.Event;
import org.jspecify.annotations.Nullable;

/** Continuous and epoched FIF recordings, which may be split over several files and have their events in another. */
public final class FifReader {
    static final String NAME = "FIF";

    public static final Format FORMAT =
            new Format(NAME, List.of("fif"), FifFile::matches, FifReader::open, 2, FifReader::events);

    private static final int MOST_FILES = 100;
    private static final int REFERENCE_BLOCK = 118;
    private static final int ROLE = 115;
    private static final int FILE_NAME = 118;
    private static final int PREVIOUS_FILE = 1;
    private static final int NEXT_FILE = 2;

    /** As in a-epo-1.fif, or sub-01_split-02_epo.fif. */
    private static final Pattern PART = Pattern.compile("(.*)-(\\d{1,3})((?:_[a-z]+)?\\.fif)");

    private interface Collector {
        void add(FifFile fif, FifFile.Block block) throws IOException;
    }

    private FifReader() {}

    private static Contents open(InputFile file) throws IOException {
        try (FifFile fif = FifFile.open(file.path())) {
            FifInfo info =
                    FifInfo.read(fif, Objects.requireNonNullElse(file.hints().badChannels(), List.of()));
            String previous = previous(fif);
            if (previous != null) {
                throw file.refusal(
                        "is a later part of a split recording, and is read with it. Give the first part; this one follows "
                                + Refusal.quote(previous) + ".");
            } else if (FifRaw.blockIn(fif) != null) {
                return continuous(fif, info, file);
            } else if (FifEpochs.blockIn(fif) == null && !fif.isCutShort()) {
                throw file.refusal(
                        "is a FIF file with neither continuous data nor epochs, such as an average or an ICA solution. Give the raw or epochs file.");
            }
            FifEpochs epochs = new FifEpochs(file, info, file.eventsName());
            List<Path> files = collect(fif, info, FifEpochs::blockIn, epochs::add, file);
            if (epochs.length() == 0) {
                throw fif.damaged("it holds no epoch");
            }
            return epochs.contents(file).withFiles(files);
        }
    }

    private static Contents continuous(FifFile fif, FifInfo info, InputFile file) throws IOException {
        FifRaw raw = new FifRaw(info);
        List<Path> files = collect(fif, info, FifRaw::blockIn, raw::add, file);
        if (raw.samples().length() == 0) {
            throw fif.damaged("it holds no samples");
        }
        double lead = raw.firstSample() / info.rate();
        double origin = FifEvents.origin(fif);
        // MNE counts the annotations of an undated recording from before any cropping.
        double shift = Double.isNaN(info.date()) ? -lead : Double.isNaN(origin) ? 0 : origin - info.date() - lead;
        List<Event> own = EventClocks.moved(FifEvents.annotations(fif), shift);
        Contents contents = file.contents(
                        NAME,
                        info.signals(raw.samples().length()),
                        info.calibrated(raw.samples(), true),
                        raw.stretches(),
                        own,
                        true)
                .withFiles(files)
                .withTiming(info.date() + lead, lead, null);
        Path beside = file.hints().eventsFile() == null ? eventsBeside(fif.path()) : null;
        return beside == null
                ? contents
                : contents.withFile(beside)
                        .withEvents(
                                Stream.concat(own.stream(), events(file.companion(beside), contents).stream())
                                        .toList(),
                                false);
    }

    /** Hands over the data of each file of a split recording in turn, and gives the files. */
    private static List<Path> collect(
            FifFile first,
            FifInfo info,
            Function<FifFile, FifFile.@Nullable Block> data,
            Collector collector,
            InputFile file)
            throws IOException {
        List<Path> files = new ArrayList<>(List.of(first.path()));
        Path next = collectOne(first, data.apply(first), collector, file);
        while (next != null) {
            if (files.contains(next) || files.size() == MOST_FILES) {
                throw first.damaged("its parts lead in a circle, or are more than " + MOST_FILES);
            }
            files.add(next);
            try (FifFile part = FifFile.open(next)) {
                FifInfo own = FifInfo.read(part, List.of());
                if (!own.entries().equals(info.entries()) || own.rate() != info.rate()) {
                    throw part.damaged(
                            "its channels are not those of " + FileNames.name(first.path()) + ", which it continues");
                }
                next = collectOne(part, data.apply(part), collector, file);
            }
        }
        return files;
    }

    /** Gives the file that continues this one, if any does. */
    private static @Nullable Path collectOne(
            FifFile fif, FifFile.@Nullable Block block, Collector collector, InputFile file) throws IOException {
        if (block == null) {
            throw fif.damaged("it ends before its samples begin");
        }
        collector.add(fif, block);
        if (fif.isCutShort()) {
            file.companion(fif.path()).warn("is cut short; the whole buffers that it holds are read.");
        }
        String name = linked(fif, NEXT_FILE);
        Path next = name == null ? null : FileNames.beside(fif.path(), name);
        if (name != null && next == null) {
            throw Refusal.of(
                    fif.path(),
                    "is continued in " + Refusal.quote(name)
                            + ", which is not beside it. Copy all parts, under the names that they were saved with.");
        }
        return next;
    }

    /** The part that this one continues. Epochs link only forwards, so the part that its name points to is asked. */
    private static @Nullable String previous(FifFile fif) throws IOException {
        String stated = linked(fif, PREVIOUS_FILE);
        Matcher part = PART.matcher(FileNames.name(fif.path()));
        if (stated != null || !part.matches()) {
            return stated;
        }
        int number = Integer.parseInt(part.group(2)) - 1;
        String before = number == 0
                ? ""
                : String.format(Locale.ROOT, "-%0" + part.group(2).length() + "d", number);
        for (String infix : List.of(before, "-" + number)) {
            Path file = FileNames.beside(fif.path(), part.group(1) + infix + part.group(3));
            if (file != null && FifFile.matches(TextFiles.head(file, 8))) {
                try (FifFile other = FifFile.open(file)) {
                    String next = linked(other, NEXT_FILE);
                    if (next != null && fif.path().equals(FileNames.beside(file, next))) {
                        return FileNames.name(file);
                    }
                } catch (BadInputException brokenNeighbour) {
                    return null;
                }
            }
        }
        return null;
    }

    private static @Nullable String linked(FifFile fif, int role) throws IOException {
        for (FifFile.Block link : fif.root().all(REFERENCE_BLOCK).toList()) {
            if (fif.number(link.tag(ROLE), 0) == role) {
                return fif.text(link.tag(FILE_NAME));
            }
        }
        return null;
    }

    /** For a_raw.fif, that is a_raw-eve.fif or a-eve.fif. */
    private static @Nullable Path eventsBeside(Path file) {
        String stem = FileNames.stem(file);
        return Stream.of(stem, stem.replaceFirst("(?i)[-_](raw|eeg|meg)$", ""))
                .flatMap(base -> Stream.of(base + "-eve.fif", base + "_eve.fif"))
                .map(name -> FileNames.beside(file, name))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    private static List<Event> events(InputFile file, Contents recording) {
        try (FifFile fif = FifFile.open(file.path())) {
            if (!FifEvents.areIn(fif) || fif.isCutShort()) {
                throw file.refusal("holds no whole list of events. Copy it again, or save it with mne.write_events.");
            }
            Stream<Event> listed = FifEvents.listed(fif, fif.root(), true).stream()
                    .map(event -> EventClocks.atSample(file, event.sample(), event.label(), recording));
            return Stream.concat(
                            EventClocks.aligned(file, FifEvents.annotations(fif), FifEvents.origin(fif), recording)
                                    .stream(),
                            listed)
                    .toList();
        } catch (IOException e) {
            throw Refusal.unreadable(file.path(), e);
        }
    }
}
