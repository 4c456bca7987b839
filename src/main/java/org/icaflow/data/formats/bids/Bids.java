package org.icaflow.data.formats.bids;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.icaflow.base.BadInputException;
import org.icaflow.data.formats.FileNames;
import org.icaflow.data.formats.Headings;
import org.icaflow.data.formats.Refusal;
import org.icaflow.data.formats.Spellings;
import org.icaflow.data.formats.recording.ReadHints;
import org.icaflow.data.formats.table.Circumstances;
import org.icaflow.data.formats.table.Manifest;
import org.icaflow.data.formats.table.UnusedRow;
import tech.tablesaw.api.StringColumn;

/** Lists the EEG recordings of a dataset laid out by the Brain Imaging Data Structure. */
public final class Bids {
    private static final Set<String> EXTENSIONS = Set.of("edf", "bdf", "vhdr", "set");

    /** BIDS does not allow them, but datasets hold them. They count where no allowed file has the same name. */
    private static final Set<String> TOLERATED = Set.of("fif", "gdf", "xdf");

    /** When a recording was made tells every one from every other, so it is no covariate. */
    private static final String TIME = "acq_time";

    /**
     * @param entries by path; open them with {@link ReadHints#bids()} set
     * @param unlabelled the recordings that are left out for want of a label
     * @param tables the files that gave labels and covariates
     */
    public record Listed(List<Manifest.Entry> entries, List<UnusedRow> unlabelled, List<Path> tables) {}

    private Bids() {}

    /** The recordings that pass the filters. */
    public static Listed list(BidsSettings settings, Consumer<String> warn) {
        Path folder = settings.folder();
        List<Path> all = recordings(folder);
        if (all.isEmpty()) {
            throw Refusal.of(
                    folder,
                    "holds no BIDS recording such as sub-01/eeg/sub-01_task-rest_eeg.edf. Give the folder that holds the sub-* folders.");
        }
        List<Path> files = filter(folder, all, "task", "task", settings.task());
        files = filter(folder, files, "ses", "session", settings.session());
        files = filter(folder, files, "run", "run", settings.run());
        files = filter(folder, files, "acq", "acq", settings.acq());
        BidsTables tables = new BidsTables(folder, all, warn);
        List<Map<String, String>> cells = tables.cells(files);
        List<String> labels = labels(settings, files, cells, tables, warn);
        tables.problems().forEach(problem -> warn.accept(problem + " Until then it gives no covariates."));
        List<Circumstances> circumstances = Circumstances.of(
                cells.stream().map(row -> withoutLabel(row, settings.label())).toList(), folder, warn);
        List<Manifest.Entry> entries = new ArrayList<>();
        List<UnusedRow> unlabelled = new ArrayList<>();
        for (int i = 0; i < files.size(); i++) {
            String relative = FileNames.withForwardSlashes(folder.relativize(files.get(i)));
            if (labels.get(i).isEmpty() && !settings.label().equals("events")) {
                unlabelled.add(
                        new UnusedRow(relative, "", Double.NaN, "no " + settings.label() + " to be labelled by"));
            } else {
                entries.add(entry(
                        files.get(i),
                        relative,
                        labels.get(i),
                        circumstances.get(i).with(cells.get(i))));
            }
        }
        if (!unlabelled.isEmpty()) {
            warn.accept(folder + ": left out, for having no " + settings.label() + ": "
                    + Refusal.some(unlabelled.stream().map(UnusedRow::file).toList()) + ".");
        }
        return new Listed(List.copyOf(entries), unlabelled, tables.files());
    }

    private static Manifest.Entry entry(Path file, String relative, String label, Circumstances facts) {
        BidsName name = BidsName.of(file);
        Map<String, String> entities = new TreeMap<>(name.entities());
        entities.keySet().removeAll(Set.of("sub", "ses"));
        entities.put("subject", "sub-" + name.get("sub"));
        return new Manifest.Entry(
                file,
                relative,
                "sub-" + name.get("sub"),
                label.isEmpty() ? null : label,
                new Circumstances(
                                name.get("ses").isEmpty() ? null : "ses-" + name.get("ses"),
                                facts.site(),
                                facts.covariates(),
                                facts.others())
                        .with(entities));
    }

    private static Map<String, String> withoutLabel(Map<String, String> row, String label) {
        Map<String, String> rest = new LinkedHashMap<>(row);
        rest.keySet()
                .removeIf(column -> column.equals(TIME) || Headings.key(column).equals(Headings.key(label)));
        return rest;
    }

    /** Empty for a recording that has none, and for all where the events give them. */
    private static List<String> labels(
            BidsSettings settings,
            List<Path> files,
            List<Map<String, String>> cells,
            BidsTables tables,
            Consumer<String> warn) {
        String label = settings.label();
        if (label.equals("events")) {
            return Collections.nCopies(files.size(), "");
        }
        List<String> columns =
                cells.stream().flatMap(row -> row.keySet().stream()).distinct().toList();
        String column = columns.stream()
                .filter(name -> Headings.key(name).equals(Headings.key(label)))
                .findFirst()
                .orElse("");
        boolean entity = Set.of("task", "session").contains(label)
                || (column.isEmpty() && Set.of("run", "acq").contains(label));
        if (!entity) {
            BadInputException.throwIfAny(tables.problems());
        }
        List<String> labels = IntStream.range(0, files.size())
                .mapToObj(i -> entity
                        ? BidsName.of(files.get(i)).get(label.equals("session") ? "ses" : label)
                        : cells.get(i).getOrDefault(column, ""))
                .toList();
        if (labels.stream().allMatch(String::isEmpty)) {
            throw Refusal.of(
                    settings.folder(),
                    "no recording has a " + label + " to be labelled by." + tables.mismatch()
                            + " Set data.bids.label to task, session, run, acq, events or a column of participants.tsv, sessions.tsv or scans.tsv"
                            + (columns.isEmpty() ? "." : ": " + Refusal.some(columns) + "."));
        }
        return Spellings.unify(StringColumn.create(label, labels), settings.folder(), warn);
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
        return FolderNames.of(folder).stream()
                .filter(name -> name.startsWith(prefix))
                .map(folder::resolve)
                .toList();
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

    private static boolean isStandard(Path file) {
        return EXTENSIONS.contains(FileNames.extension(file));
    }
}
