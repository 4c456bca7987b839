package org.icaflow.app.audit;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.icaflow.app.audit.replay.NumberChange;
import org.icaflow.app.audit.replay.Recipe;
import org.icaflow.data.formats.table.CsvFiles;
import org.icaflow.engine.Scope;
import org.icaflow.engine.settings.Change;
import org.icaflow.engine.settings.Nodes;
import org.icaflow.engine.store.FileRecord;

/** Sets a replay beside what its recipe says that it should come to. */
record ReplayComparison(Recipe recipe, Originals originals, List<SourceCheck.Checked> sources) {
    private static final String DROPPED = "dropped.csv";

    /** Gives a result file as the run wrote it but without paths, if that is at hand. */
    interface Originals {
        Optional<Path> of(FileRecord result) throws IOException;
    }

    private record Place(Map<String, String> scope, String artifact) {}

    Replay with(Recorded replayed, Path out, List<String> failures) throws IOException {
        List<Recipe.Output> outputs = CrateRecipe.outputs(replayed);
        List<Replay.StageMatch> stages = recipe.stages().stream()
                .map(stage -> compare(stage, outputs))
                .filter(stage -> stage.same() > 0 || !stage.different().isEmpty())
                .toList();
        String first = stages.stream()
                .filter(stage -> !stage.different().isEmpty())
                .map(Replay.StageMatch::stage)
                .findFirst()
                .orElse(null);

        List<Difference.FileChange> files = new ArrayList<>();
        List<NumberChange> numbers = new ArrayList<>();
        Map<String, String> written = new TreeMap<>();
        replayed.repeatableResults().forEach(file -> written.put(file.path(), file.sha256()));
        written.keySet().removeAll(recipe.notCompared());
        List<FileRecord> expected = recipe.whole() ? recipe.results() : List.of();
        for (FileRecord result : expected) {
            String now = written.remove(result.path());
            if (now == null) {
                files.add(
                        new Difference.FileChange(result.path(), Difference.Kind.REMOVED, result.sha256(), null, null));
            } else if (!now.equals(result.sha256())) {
                Optional<NumberChange> change = compare(result, out.resolve(result.path()), replayed);
                if (change.filter(NumberChange::isNone).isEmpty()) {
                    files.add(new Difference.FileChange(
                            result.path(), Difference.Kind.CHANGED, result.sha256(), now, null));
                    change.ifPresent(numbers::add);
                }
            }
        }
        boolean onlyRounding =
                numbers.size() == files.size() && numbers.stream().allMatch(NumberChange::isRounding);
        if (recipe.whole()) {
            written.forEach((name, hash) ->
                    files.add(new Difference.FileChange(name, Difference.Kind.ADDED, null, hash, null)));
        }
        boolean matches = !stages.isEmpty() && first == null && files.isEmpty();
        return new Replay(
                recipe.run(),
                matches,
                matches
                        || (onlyRounding
                                && !expected.isEmpty()
                                && written.isEmpty()
                                && sources.isEmpty()
                                && failures.isEmpty()),
                first,
                stages,
                expected.size(),
                files,
                numbers,
                recipe.notCompared(),
                sources,
                Change.between(Nodes.of(recipe.environment()), Nodes.of(replayed.environment())),
                failures);
    }

    /** A unit's counterpart has its key or, where the key or a file's name has changed, its place in the route. */
    private Replay.StageMatch compare(String stage, List<Recipe.Output> replayed) {
        Set<List<String>> byKey = new HashSet<>();
        Set<Place> places = new HashSet<>();
        for (Recipe.Output output : replayed) {
            if (output.stage().equals(stage)) {
                byKey.add(List.of(output.key(), output.artifact()));
                places.add(new Place(output.scope(), output.artifact()));
            }
        }
        Set<String> compared = new HashSet<>();
        List<String> different = recipe.outputs().stream()
                .filter(output -> output.stage().equals(stage) && compared.add(output.key()))
                .filter(output -> !byKey.contains(List.of(output.key(), output.artifact())))
                .filter(output -> !places.contains(new Place(output.scope(), output.artifact())))
                .map(output -> Scope.describe(stage, output.scope()))
                .sorted()
                .toList();
        return new Replay.StageMatch(stage, compared.size() - (long) different.size(), different);
    }

    private Optional<NumberChange> compare(FileRecord result, Path written, Recorded replayed) throws IOException {
        Optional<Path> original = originals.of(result);
        if (original.isEmpty()) {
            return Optional.empty();
        }
        Scrubber scrubber = new Scrubber(replayed);
        Predicate<List<String>> counts =
                written.endsWith(DROPPED) ? isOfAFileThatWasRead(replayed, scrubber) : line -> true;
        try (BufferedReader before = reader(original.get());
                BufferedReader after = reader(written)) {
            return Optional.of(NumberChange.between(
                    result.path(),
                    CsvFiles.rows(before).filter(counts).iterator(),
                    CsvFiles.rows(after)
                            .map(row -> row.stream().map(scrubber::known).toList())
                            .filter(counts)
                            .iterator()));
        }
    }

    /** A recording that the run left out unread has no hash, so a replay never meets it and cannot list it. */
    private static Predicate<List<String>> isOfAFileThatWasRead(Recorded replayed, Scrubber scrubber) {
        Set<String> read = replayed.inputs().stream()
                .map(input -> scrubber.known(input.name()))
                .collect(Collectors.toSet());
        return row -> read.contains(row.get(0));
    }

    private static BufferedReader reader(Path file) throws IOException {
        return new BufferedReader(new InputStreamReader(Files.newInputStream(file), StandardCharsets.UTF_8));
    }
}
