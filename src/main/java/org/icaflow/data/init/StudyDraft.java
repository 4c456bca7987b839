package org.icaflow.data.init;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.base.BadInputException;
import org.icaflow.data.formats.FileNames;
import org.icaflow.data.formats.Refusal;
import org.icaflow.data.formats.bids.Bids;
import org.icaflow.data.formats.recording.ReadHints;
import org.icaflow.data.formats.table.Manifest;
import org.icaflow.data.study.Copies;
import org.icaflow.data.study.FileWarnings;
import org.jspecify.annotations.Nullable;

/**
 * A manifest and a pipeline file that were drafted for a folder of recordings.
 *
 * @param written the files that were made
 * @param labels the classes
 * @param basis the shipped pipeline that the draft extends; null if it only extracts features
 * @param guesses what to check before a run
 * @param toFillIn what the folder does not tell; a run is refused until the user has
 */
public record StudyDraft(
        Path pipeline,
        List<Path> written,
        int recordings,
        List<String> formats,
        int subjects,
        List<String> labels,
        @Nullable String basis,
        List<String> guesses,
        List<String> toFillIn,
        List<String> warnings) {

    private static final String MANIFEST = "study.csv";
    private static final String PIPELINE = "pipeline.yaml";

    /** Writes study.csv and pipeline.yaml into {@code out}. Overwrites nothing: a manifest that is there is used. */
    public static StudyDraft write(Path folder, Path out, ReadHints given) {
        Path pipeline = out.resolve(PIPELINE);
        Path manifest = Stream.of(out, folder)
                .map(place -> place.resolve(MANIFEST))
                .filter(file -> Files.exists(file, LinkOption.NOFOLLOW_LINKS))
                .findFirst()
                .orElse(out.resolve(MANIFEST));
        if (!Files.isDirectory(folder)) {
            throw Refusal.of(folder, "is not a folder. Give the folder that holds the recordings.");
        } else if (Files.exists(pipeline, LinkOption.NOFOLLOW_LINKS)) {
            throw Refusal.of(
                    pipeline,
                    "is there already, and init overwrites nothing. Move it away, or choose another folder with --out.");
        }
        List<String> warnings = new ArrayList<>();
        List<Path> inBids = Bids.recordings(folder);
        boolean kept = Files.exists(manifest, LinkOption.NOFOLLOW_LINKS);
        List<Manifest.Entry> listed = kept && inBids.isEmpty() ? Manifest.read(manifest, warnings::add) : List.of();
        ReadHints hints = given.withBids(!inBids.isEmpty());
        List<FolderSurvey.Candidate> named = Stream.concat(
                        inBids.stream().map(file -> new FolderSurvey.Candidate(file, hints)),
                        listed.stream()
                                .map(entry -> new FolderSurvey.Candidate(
                                        entry.file(),
                                        hints.withEventsFile(entry.events())
                                                .withBadChannels(
                                                        entry.badChannels().isEmpty() ? null : entry.badChannels()))))
                .toList();
        List<RecordingPreview> read = FolderSurvey.preview(
                named.isEmpty() ? FolderSurvey.candidates(folder, hints, warnings::add) : named, warnings::add);
        if (read.isEmpty()) {
            warnings.add(
                    folder
                            + ": holds no recording that can be read. Give a folder with EDF, BDF, GDF, BrainVision, EEGLAB, FIF, XDF,"
                            + " MATLAB, NumPy or CSV files. A table of features needs no init: name it in a pipeline, as data: {table: FILE}.");
            throw new BadInputException(warnings);
        }
        List<RecordingPreview> previews = withoutCopies(folder, read, warnings::add);
        StudyGuess study;
        if (hints.bids()) {
            study = StudyGuess.fromBids(folder, out, previews, warnings::add);
        } else {
            study = kept ? StudyGuess.fromManifest(listed, previews) : StudyGuess.fromNames(folder, out, previews);
        }
        if (study.entries().isEmpty()) {
            throw Refusal.of(folder, "none of the recordings that can be read has a label. Fetch or repair the others.")
                    .after(warnings);
        }
        FileWarnings aboutFiles = new FileWarnings();
        study.previews()
                .forEach(preview -> aboutFiles.add(
                        preview.opened().files(), preview.opened().warnings()));
        warnings.addAll(aboutFiles.merged());
        PipelineDraft.Source source = named.isEmpty()
                ? new PipelineDraft.Source(MANIFEST, List.of(), false)
                : new PipelineDraft.Source(
                        StudyGuess.seenFrom(out, hints.bids() ? folder : manifest),
                        unwanted(folder, listed, read, previews, study),
                        read.size() < named.size());
        PipelineDraft draft = new PipelineDraft(nameOf(folder), source, study);
        if (!kept) {
            create(manifest, study.manifest(out));
        }
        create(pipeline, draft.text());
        return new StudyDraft(
                pipeline,
                kept ? List.of(pipeline) : List.of(manifest, pipeline),
                study.entries().size(),
                study.previews().stream()
                        .map(preview -> preview.opened().format())
                        .distinct()
                        .toList(),
                study.subjects().size(),
                List.copyOf(study.classes().keySet()),
                draft.basis(),
                draft.notes(),
                draft.toFillIn(),
                warnings);
    }

    private static List<RecordingPreview> withoutCopies(
            Path folder, List<RecordingPreview> previews, Consumer<String> warn) {
        List<String> channels = previews.stream()
                .flatMap(preview -> preview.eeg().stream())
                .distinct()
                .toList();
        List<String> shapes = previews.stream()
                .map(preview ->
                        FileNames.name(preview.file()).replaceAll("\\d+", "0").replaceAll("\\p{L}+", "a"))
                .toList();
        Comparator<Integer> betterNamed = Comparator.<Integer, Boolean>comparing(
                        i -> NameGuess.namesSubject(FileNames.withForwardSlashes(folder.toAbsolutePath()
                                .relativize(previews.get(i).file().toAbsolutePath()))))
                .thenComparingInt(i -> Collections.frequency(shapes, shapes.get(i)));
        Set<Integer> copies = new HashSet<>();
        for (Copies.Pair pair :
                Copies.among(previews.stream().map(RecordingPreview::recording).toList(), channels)) {
            int whole = pair.part() == pair.first() ? pair.second() : pair.first();
            int part = pair.first() + pair.second() - whole;
            // Of two that are as long, the one is kept whose name has a subject, or is like those of the other files.
            boolean swap = !copies.contains(whole)
                    && previews.get(part).longest() >= 0.9 * previews.get(whole).longest()
                    && betterNamed.compare(part, whole) > 0;
            if (pair.part() >= 0 && copies.add(swap ? whole : part)) {
                warn.accept("Left out " + previews.get(swap ? whole : part).file() + ": it holds the same samples as "
                        + previews.get(swap ? part : whole).file() + ".");
            }
        }
        return IntStream.range(0, previews.size())
                .filter(i -> !copies.contains(i))
                .mapToObj(previews::get)
                .toList();
    }

    /** The recordings of a listing that init does not write, which were read but are copies or lack the markers. */
    private static List<String> unwanted(
            Path folder,
            List<Manifest.Entry> listed,
            List<RecordingPreview> read,
            List<RecordingPreview> originals,
            StudyGuess study) {
        Set<Path> wanted = (study.markers().found() ? study.previews() : originals)
                .stream().map(RecordingPreview::file).collect(Collectors.toSet());
        Map<Path, String> names = listed.stream().collect(Collectors.toMap(Manifest.Entry::file, Manifest.Entry::name));
        return read.stream()
                .map(RecordingPreview::file)
                .filter(file -> !wanted.contains(file))
                .map(file -> listed.isEmpty()
                        ? FileNames.withForwardSlashes(folder.relativize(file))
                        : names.getOrDefault(file, ""))
                .toList();
    }

    private static String nameOf(Path folder) {
        Path name = folder.toAbsolutePath().normalize().getFileName();
        String words = name == null
                ? ""
                : name.toString().replaceAll("[^\\p{L}\\d]+", "-").replaceAll("^-|-$", "");
        return words.isEmpty() || words.length() > 100 ? "study" : words;
    }

    private static void create(Path file, String text) {
        try {
            Files.createDirectories(file.toAbsolutePath().getParent());
            Files.writeString(file, text, StandardOpenOption.CREATE_NEW);
        } catch (IOException e) {
            throw new BadInputException(
                    file + ": cannot be written. Choose a folder that you may write to with --out.", e);
        }
    }
}
