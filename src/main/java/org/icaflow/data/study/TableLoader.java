package org.icaflow.data.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Words;
import org.icaflow.data.formats.FileNames;
import org.icaflow.data.formats.Spellings;
import org.icaflow.data.formats.table.FeatureTable;
import org.icaflow.engine.Given;
import org.icaflow.engine.SourceFile;

/** Reads, hashes and checks a study that is a feature table. */
final class TableLoader {
    private TableLoader() {}

    static Study load(Path file, List<String> exclude) {
        List<String> warnings = new ArrayList<>();
        try {
            return load(new TableSource(file, exclude.isEmpty() ? null : exclude), warnings);
        } catch (BadInputException e) {
            throw e.after(warnings);
        }
    }

    private static Study load(TableSource source, List<String> warnings) {
        Path file = source.file();
        FeatureTable whole = FeatureTable.read(file, warnings::add);
        List<Dropped> dropped =
                new ArrayList<>(whole.leftOut().stream().map(Dropped::of).toList());
        FeatureTable read = source.without(whole, dropped::add);
        int excluded = whole.labels().size() - read.labels().size();
        if (excluded > 0) {
            warnings.add(file + ": data.exclude leaves out " + Words.count(excluded, "row") + " of "
                    + whole.labels().size() + ".");
        }
        List<String> cautions = new ArrayList<>();
        Set<String> classes =
                whole.labels().stream().distinct().map(Spellings::key).collect(Collectors.toSet());
        if (whole.missingValues() != null
                && whole.leftOut().stream().anyMatch(row -> !classes.contains(Spellings.key(row.label())))) {
            cautions.add(whole.missingValues());
        }
        SharedRows.caution(read).ifPresent(caution -> {
            cautions.add(caution);
            warnings.add(caution);
        });
        List<SourceFile> files = List.of(SourceFile.of(file));
        Study.Table table = new Study.Table(
                Given.of(FileNames.name(file), source, files),
                read.columns(),
                read.labels(),
                read.subjects(),
                read.recordings(),
                read.sessions(),
                read.sites(),
                read.covariates());
        return new Study(List.of(), List.of(), table, files, warnings, dropped, cautions);
    }
}
