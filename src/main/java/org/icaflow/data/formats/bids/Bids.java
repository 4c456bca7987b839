package org.icaflow.data.formats.bids;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.icaflow.base.BadInputException;
import org.icaflow.data.formats.FileNames;
import org.icaflow.data.formats.Refusal;
import org.icaflow.data.formats.recording.ReadHints;
import org.icaflow.data.formats.table.Circumstances;
import org.icaflow.data.formats.table.Manifest;
import org.icaflow.data.formats.table.UnusedRow;

/** Lists the EEG recordings of a dataset laid out by the Brain Imaging Data Structure. */
public final class Bids {
    private static final Set<String> EXTENSIONS = Set.of("edf", "bdf", "vhdr", "set");

    /** BIDS does not allow them, but datasets hold them. They count where no allowed file has the same name. */
    private static final Set<String> TOLERATED = Set.of("fif", "gdf", "xdf");

    private Bids() {}

    /** The recordings that pass the filters, by path. Open them with {@link ReadHints#bids()} set. */
    public static List<Manifest.Entry> list(BidsSettings settings, Consumer<String> warn) {
        return list(settings, warn, left -> {});
    }

    public static List<Manifest.Entry> list(BidsSettings settings, Consumer<String> warn, Consumer<UnusedRow> drop) {
        Path folder = settings.folder();
        List<Path> files = recordings(folder);
        if (files.isEmpty()) {
            throw Refusal.of(
                    folder,
                    "holds no BIDS recording such as sub-01/eeg/sub-01_task-rest_eeg.edf. Give the"
                            + " folder that holds the sub-* folders.");
        }
        files = filter(folder, files, "task", "task", settings.task());
        files = filter(folder, files, "ses", "session", settings.session());
        List<Manifest.Entry> entries = new ArrayList<>();

        boolean byEvents = settings.label().equals("events");
        List<String> unlabelled = new ArrayList<>();
        Participants people = Participants.of(folder, files, warn);
        Function<BidsName, String> labelOf = labelling(settings, people, warn);
        Map<String, Circumstances> facts = people.circumstances(settings.label(), warn);
        for (Path file : files) {
            BidsName name = BidsName.of(file);
            String label = labelOf.apply(name);
            String relative = FileNames.withForwardSlashes(folder.relativize(file));
            if (label.isEmpty() && !byEvents) {
                drop.accept(new UnusedRow(relative, "", Double.NaN, "no " + settings.label() + " to be labelled by"));
                unlabelled.add(FileNames.name(file));
            } else {
                Circumstances person = facts.getOrDefault(name.get("sub"), Circumstances.NONE);
                String session = name.get("ses").isEmpty() ? null : "ses-" + name.get("ses");
                entries.add(new Manifest.Entry(
                        file,
                        relative,
                        "sub-" + name.get("sub"),
                        byEvents ? null : label,
                        new Circumstances(session, person.site(), person.covariates(), person.others())
                                .with(Map.of(
                                        "subject",
                                        "sub-" + name.get("sub"),
                                        "task",
                                        name.get("task"),
                                        "run",
                                        name.get("run"),
                                        "acq",
                                        name.get("acq")))
                                .with(Map.of(settings.label(), label))));
            }
        }
        if (entries.isEmpty()) {
            throw Refusal.of(
                    folder,
                    "no recording has a " + settings.label() + " to be labelled by." + people.mismatch()
                            + " Set data.bids.label" + " to task, session, events or a column of participants.tsv.");
        } else if (!unlabelled.isEmpty()) {
            warn.accept(
                    folder + ": left out, for having no " + settings.label() + ": " + Refusal.some(unlabelled) + ".");
        }
        return List.copyOf(entries);
    }

    /** Whether the file is named and placed as a recording of a BIDS dataset. */
    public static boolean isRecording(Path file) {
        Path folder = file.toAbsolutePath().normalize().getParent();
        BidsName name = BidsName.of(file);
        return folder != null
                && FileNames.name(folder).equals("eeg")
                && name.suffix().equals("eeg")
                && !name.get("sub").isEmpty();
    }

    /** The recordings in each subject's and session's eeg folder; derivatives and source data are none. */
    public static List<Path> recordings(Path folder) {
        if (!Files.isDirectory(folder)) {
            throw Refusal.of(folder, "is not a folder. Give the folder of the BIDS dataset.");
        }
        List<Path> found = new ArrayList<>();
        for (Path subject : children(folder, "sub-")) {
            List<Path> sessions = new ArrayList<>(List.of(subject));
            sessions.addAll(children(subject, "ses-"));
            for (Path session : sessions) {
                List<Path> named = children(session.resolve("eeg"), "sub-").stream()
                        .filter(file -> BidsName.of(file).suffix().equals("eeg"))
                        .toList();
                Set<String> standard = named.stream()
                        .filter(Bids::isStandard)
                        .map(FileNames::stem)
                        .collect(Collectors.toSet());
                named.stream()
                        .filter(file -> isStandard(file)
                                || (TOLERATED.contains(FileNames.extension(file))
                                        && !standard.contains(FileNames.stem(file))))
                        .forEach(found::add);
            }
        }
        return found;
    }

    public static List<Path> children(Path folder, String prefix) {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> children = Files.list(folder)) {
            return children.filter(child -> FileNames.name(child).startsWith(prefix))
                    .sorted(Comparator.comparing(FileNames::name))
                    .toList();
        } catch (IOException e) {
            throw new BadInputException(folder + ": the folder cannot be listed. Check its permissions.", e);
        }
    }

    private static List<Path> filter(Path folder, List<Path> files, String entity, String key, List<String> wanted) {
        Set<String> present = new TreeSet<>();
        files.forEach(file -> present.add(BidsName.of(file).get(entity)));
        present.remove("");
        Set<String> kept = new HashSet<>();
        for (String written : wanted) {
            String value = written.startsWith(entity + "-") ? written.substring(entity.length() + 1) : written;
            List<String> matches = present.contains(value)
                    ? List.of(value)
                    : present.stream()
                            .filter(other -> loose(other).equals(loose(value)))
                            .toList();
            if (matches.isEmpty()) {
                throw Refusal.of(
                        folder,
                        "no recording has the " + key + " " + Refusal.quote(written) + "; there are "
                                + (present.isEmpty() ? "none" : Refusal.some(present)) + ". Correct data.bids." + key
                                + ".");
            }
            kept.addAll(matches);
        }
        return files.stream()
                .filter(file ->
                        wanted.isEmpty() || kept.contains(BidsName.of(file).get(entity)))
                .toList();
    }

    /** Session 1 is session 01. */
    private static String loose(String value) {
        return value.toLowerCase(Locale.ROOT).replaceFirst("^0+(?=\\d)", "");
    }

    private static Function<BidsName, String> labelling(
            BidsSettings settings, Participants people, Consumer<String> warn) {
        return switch (settings.label()) {
            case "events" -> name -> "";
            case "task" -> name -> name.get("task");
            case "session" -> name -> name.get("ses");
            default -> {
                Map<String, String> labels = people.column(settings.label(), warn);
                yield name -> labels.getOrDefault(name.get("sub"), "");
            }
        };
    }

    private static boolean isStandard(Path file) {
        return EXTENSIONS.contains(FileNames.extension(file));
    }

    /** A column of participants.tsv, by subject without the "sub-". */
    public static Map<String, String> participants(Path folder, String column, Consumer<String> warn) {
        return Participants.of(folder, recordings(folder), warn).column(column, warn);
    }
}
