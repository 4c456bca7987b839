package org.icaflow.io;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.icaflow.base.BadInputException;
import org.icaflow.numeric.Parallel;
import org.jspecify.annotations.Nullable;

/** Finds the recordings in a folder and below it. */
final class FolderSurvey {
    /** In the order of preference, where a recording is there in several formats. */
    private static final List<String> SELF_DESCRIBING = List.of("edf", "bdf", "vhdr", "set", "rec");

    private static final List<String> BARE = List.of("mat", "csv", "tsv", "txt", "dat", "asc");
    private static final int DEEPEST = 8;

    private record Attempt(@Nullable Glance glance, List<String> problems) {}

    private FolderSurvey() {}

    /** Matrices and text count only where there is nothing else: beside EDF files, they are notes and results. */
    static List<Path> candidates(Path folder, Consumer<String> warn) {
        List<Path> all = new ArrayList<>();
        collect(folder, 0, all);
        List<String> extensions =
                all.stream().map(FileNames::extension).anyMatch(SELF_DESCRIBING::contains) ? SELF_DESCRIBING : BARE;
        Map<Path, Path> byStem = new LinkedHashMap<>();
        List<String> twins = new ArrayList<>();
        for (String extension : extensions) {
            for (Path file : all) {
                if (FileNames.extension(file).equals(extension)
                        && byStem.putIfAbsent(file.resolveSibling(FileNames.stem(file)), file) != null) {
                    twins.add(FileNames.name(file));
                }
            }
        }
        if (!twins.isEmpty()) {
            warn.accept(folder + ": left out, as other formats of recordings with the same name: " + Refusal.some(twins)
                    + ".");
        }
        return all.stream().filter(Set.copyOf(byStem.values())::contains).toList();
    }

    private static void collect(Path folder, int depth, List<Path> files) {
        for (Path child : Bids.children(folder, "")) {
            boolean results = Files.exists(child.resolve("run.json"));
            if (FileNames.name(child).startsWith(".") || FileNames.name(child).equals("__MACOSX") || results) {
                continue;
            }
            if (!Files.isDirectory(child)) {
                files.add(child);
            } else if (depth < DEEPEST) {
                collect(child, depth + 1, files);
            }
        }
    }

    /** A file that cannot be read is left out with a warning. */
    static List<Glance> glance(List<Path> files, ReadHints hints, Consumer<String> warn) {
        List<Attempt> attempts = Parallel.map(files.size(), i -> {
            try {
                return new Attempt(Glance.of(files.get(i), hints), List.of());
            } catch (BadInputException e) {
                return new Attempt(null, e.problems());
            }
        });
        List<Glance> glances = new ArrayList<>();
        for (Attempt attempt : attempts) {
            attempt.problems().forEach(problem -> warn.accept("Left out " + problem));
            if (attempt.glance() != null) {
                glances.add(attempt.glance());
                attempt.glance().warnings().forEach(warn);
            }
        }
        return glances;
    }
}
