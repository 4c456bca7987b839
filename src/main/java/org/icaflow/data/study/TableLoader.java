package org.icaflow.data.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.base.BadInputException;
import org.icaflow.data.formats.FileNames;
import org.icaflow.data.formats.Refusal;
import org.icaflow.data.formats.Spellings;
import org.icaflow.data.formats.table.FeatureTable;
import org.icaflow.data.formats.table.Wanted;
import org.icaflow.engine.Given;
import org.icaflow.engine.SourceFile;
import org.jspecify.annotations.Nullable;

/** Reads, hashes and checks a study that is a feature table. */
final class TableLoader {
    private TableLoader() {}

    static Study load(Path file, DataSettings data, Purpose purpose) {
        List<String> warnings = new ArrayList<>();
        try {
            return load(file, data, purpose, warnings);
        } catch (BadInputException e) {
            throw e.after(warnings);
        }
    }

    private static Study load(Path file, DataSettings data, Purpose purpose, List<String> warnings) {
        Wanted wanted = new Wanted(data.columns(purpose), data.target() == null);
        FeatureTable whole = FeatureTable.read(file, wanted, warnings::add);
        List<Dropped> dropped =
                new ArrayList<>(whole.leftOut().stream().map(Dropped::of).toList());
        TableSource source = new TableSource(file, wanted.columns(), unused(file, whole, data, dropped::add));
        FeatureTable read = whole.without(source.unused());
        List<String> cautions = new ArrayList<>();
        Set<String> classes =
                whole.labels().stream().distinct().map(Spellings::key).collect(Collectors.toSet());
        if (whole.missingValues() != null
                && whole.leftOut().stream().anyMatch(row -> !classes.contains(Spellings.key(row.label())))) {
            cautions.add(whole.missingValues());
        }
        SharedRows.problem(read).ifPresent(problem -> {
            throw Refusal.of(file, problem);
        });
        List<SourceFile> files = List.of(SourceFile.of(file));
        List<String> subjects = subjects(read, data.subjects());
        Map<String, List<String>> covariates = new LinkedHashMap<>(read.covariates());
        covariates.keySet().removeIf(data::isTarget);
        UnaryOperator<String> withoutFolder = FileWarnings.without(Stream.of(FileWarnings.folderOf(file)));
        warnings.replaceAll(withoutFolder);
        cautions.replaceAll(withoutFolder);
        Study.Table table = new Study.Table(
                Given.of(FileNames.name(file), source, files),
                read.columns(),
                read.labels(),
                subjects,
                read.recordings(),
                read.sessions(),
                read.sites(),
                covariates,
                read.described());
        return new Study(
                List.of(),
                List.of(),
                table,
                files,
                warnings,
                dropped,
                cautions,
                Set.of(),
                subjects != null,
                data.target() == null ? null : RowFilter.target(data.target(), StudyColumns.ofTable(read.described())));
    }

    private static List<Integer> unused(Path file, FeatureTable table, DataSettings data, Consumer<Dropped> drop) {
        List<String> unnamed = Collections.nCopies(table.labels().size(), "");
        List<String> subjects = Objects.requireNonNullElse(table.subjects(), unnamed);
        List<String> files = Objects.requireNonNullElse(table.recordings(), unnamed);
        Exclusions exclusions = new Exclusions(data.exclude());
        exclusions.requireMatches(subjects, files);
        RowFilter filter = new RowFilter(data, StudyColumns.ofTable(table.described()), true);
        List<Integer> unused = new ArrayList<>();
        for (int row = 0; row < subjects.size(); row++) {
            String reason =
                    exclusions.covers(subjects.get(row), files.get(row)) ? Exclusions.REASON : filter.reason(row, -1);
            if (reason != null) {
                String name = table.recordings() != null
                        ? files.get(row)
                        : FileNames.name(file) + (table.subjects() == null ? "" : ": " + subjects.get(row));
                drop.accept(new Dropped(name, table.labels().get(row), table.starts()[row], reason));
                unused.add(row);
            }
        }
        RowFilter.requireSome(unused.size() < subjects.size(), data);
        return unused;
    }

    /** Without a file column, each row stands for a file. */
    private static @Nullable List<String> subjects(FeatureTable table, @Nullable Subjects said) {
        if (said == null) {
            return table.subjects();
        }
        List<String> files = Objects.requireNonNullElseGet(
                table.recordings(),
                () -> IntStream.rangeClosed(1, table.labels().size())
                        .mapToObj(row -> "row " + row)
                        .toList());
        return said.of(files, table.subjects());
    }
}
