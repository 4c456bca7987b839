package org.icaflow.data.study;

import java.util.ArrayList;
import java.util.List;
import org.icaflow.base.Sha256;
import org.icaflow.engine.Given;
import org.icaflow.engine.SourceFile;
import org.icaflow.engine.settings.Json;
import org.icaflow.engine.settings.Nodes;
import org.icaflow.engine.store.FileRecord;
import org.jspecify.annotations.Nullable;

/** One hash of all that loading a study found: which files, with which bytes, whose they are, and what was left out. */
public final class StudyFingerprint {
    private record Source(String name, String hash, List<FileRecord> files) {
        static Source of(Given given) {
            return new Source(given.name(), given.hash(), records(given.files()));
        }
    }

    private record Circumstances(
            String subject,
            @Nullable String label,
            @Nullable String session,
            @Nullable String site,
            List<String> covariates) {
        static Circumstances of(Member member) {
            List<String> covariates = member.covariates().entrySet().stream()
                    .map(Object::toString)
                    .sorted()
                    .toList();
            return new Circumstances(member.subject(), member.label(), member.session(), member.site(), covariates);
        }
    }

    private record Found(
            List<Source> sources,
            List<Circumstances> circumstances,
            List<String> channels,
            List<FileRecord> listing,
            List<String> warnings,
            List<Dropped> dropped) {}

    private StudyFingerprint() {}

    /** The cautions follow from the files' bytes, so {@link Study#identify} can spare the search for them. */
    public static String of(Study study) {
        List<Source> sources = new ArrayList<>();
        study.members().forEach(member -> sources.add(Source.of(member.source())));
        if (study.table() != null) {
            sources.add(Source.of(study.table().source()));
        }
        Found found = new Found(
                sources,
                study.members().stream().map(Circumstances::of).toList(),
                study.channels(),
                records(study.listing()),
                study.warnings().stream()
                        .filter(warning -> !study.cautions().contains(warning))
                        .toList(),
                study.dropped());
        return Sha256.of(Json.compact(Nodes.of(found)));
    }

    private static List<FileRecord> records(List<SourceFile> files) {
        return files.stream().map(SourceFile::toRecord).toList();
    }
}
