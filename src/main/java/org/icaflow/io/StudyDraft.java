package org.icaflow.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.icaflow.base.BadInputException;

/**
 * A manifest and a pipeline file that were drafted for a folder of recordings.
 *
 * @param written the files that were made
 * @param labels the classes
 * @param guesses what to check before a run
 */
public record StudyDraft(
        Path pipeline,
        List<Path> written,
        int recordings,
        List<String> formats,
        int subjects,
        List<String> labels,
        List<String> guesses,
        List<String> warnings) {

    private static final String MANIFEST = "study.csv";
    private static final String PIPELINE = "pipeline.yaml";

    /** Writes study.csv and pipeline.yaml into {@code out}. Overwrites nothing: a manifest that is there is used. */
    public static StudyDraft write(Path folder, Path out, ReadHints given) {
        Path pipeline = out.resolve(PIPELINE);
        Path manifest = out.resolve(MANIFEST);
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
        List<Path> files = listed.isEmpty()
                ? inBids
                : listed.stream().map(Manifest.Entry::file).toList();
        ReadHints hints = new ReadHints(given.rate(), given.unit(), given.channelNames(), !inBids.isEmpty());
        List<Glance> glances = FolderSurvey.glance(
                files.isEmpty() ? FolderSurvey.candidates(folder, warnings::add) : files, hints, warnings::add);
        if (glances.isEmpty()) {
            warnings.add(folder
                    + ": holds no recording that can be read. Give a folder with EDF, BDF, BrainVision, EEGLAB, MATLAB or CSV files."
                    + " A table of features needs no init: name it in a pipeline, as data: {table: FILE}.");
            throw new BadInputException(warnings);
        }
        StudyGuess study;
        if (hints.bids()) {
            study = StudyGuess.fromBids(folder, out, glances, warnings::add);
        } else {
            study = kept ? StudyGuess.fromManifest(listed, glances) : StudyGuess.fromNames(folder, out, glances);
        }
        PipelineDraft draft = new PipelineDraft(
                nameOf(folder), hints.bids() ? StudyGuess.relative(out, folder) : MANIFEST, study, glances, hints);
        if (!kept) {
            create(manifest, study.manifest());
        }
        create(pipeline, draft.text());
        return new StudyDraft(
                pipeline,
                kept ? List.of(pipeline) : List.of(manifest, pipeline),
                study.entries().size(),
                glances.stream().map(Glance::format).distinct().toList(),
                study.entries().stream()
                        .map(Manifest.Entry::subject)
                        .collect(Collectors.toSet())
                        .size(),
                List.copyOf(study.classes().keySet()),
                draft.notes(),
                warnings);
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
