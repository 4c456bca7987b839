package org.icaflow.compatibility;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.icaflow.app.audit.JsonView;
import org.icaflow.app.audit.TinyStudy;
import org.icaflow.engine.settings.Json;
import org.icaflow.engine.settings.Node;

/** All that a user's script can name, a line for each, found by typing commands as the script would. */
final class Surface {
    private static final List<String> COMMANDS = List.of(
            "run", "plan", "resume", "runs", "show", "diff", "lineage", "replay", "verify", "gc", "export", "sql",
            "predict", "init", "inspect", "schema");
    private static final List<String> VIEWS = List.of("runs", "units", "inputs", "files", "results", "artifacts");
    private static final Pattern FLAG = Pattern.compile("(?m)(?<=^ {2}(?:-\\w, | {4}))--[a-z-]+");

    /** Their keys are data, or are the pipeline's and listed with those. */
    private static final Set<String> OPEN_MAPS = Set.of("libraries", "settings");

    private final Set<String> lines = new TreeSet<>();
    private final TinyStudy study;

    private Surface(Path folder) {
        study = TinyStudy.in(folder);
    }

    static Set<String> of(Path folder) {
        Surface surface = new Surface(folder);
        surface.addFlags();
        surface.addKeys(
                "", JsonView.of(surface.study.command("schema").succeeded().out()));
        surface.addOutputs();
        return surface.lines;
    }

    private void addFlags() {
        for (String command : COMMANDS) {
            FLAG.matcher(study.command(command, "--help").succeeded().out())
                    .results()
                    .map(MatchResult::group)
                    .forEach(flag -> lines.add("flag " + command + " " + flag));
        }
    }

    private void addKeys(String key, JsonView schema) {
        schema.texts("enum").forEach(choice -> lines.add("key " + key + "=" + choice));
        Stream.of("anyOf", "items").flatMap(part -> schema.list(part).stream()).forEach(form -> addKeys(key, form));
        if (schema.get("properties").node() instanceof Node.Mapping properties) {
            properties.entries().forEach((name, property) -> {
                String inner = key.isEmpty() ? name : key + "." + name;
                lines.add("key " + inner);
                addKeys(inner, new JsonView(property));
            });
        }
    }

    private void addOutputs() {
        Path pipeline = study.file("study.yaml");
        String out = "--out=" + study.project().out();
        addFields("run", pipeline, out);
        String first = study.project().summary().get("id").inline();
        addPaths("run.json ", study.project().summary());
        addFields("plan", pipeline, "--set=classify=quadratic");
        addFields("run", pipeline, out, "--set=classify=quadratic");
        addFields("runs");
        addFields("show", "last", "--units");
        addFields("diff", first, "last");
        addFields("lineage", "last", "--row=1");
        addFields("export", "last", "--out=" + study.file("crate"));
        addFields("predict", "last", study.file("data/p1.csv"));
        addFields("inspect", study.file("data/p1.csv"), "--rate=128");
        addFields("init", study.file("data"));
        addFields("gc", "--keep=1", "--dry-run");
        addFields("sql", "SELECT 1");
        for (String view : VIEWS) {
            study.json("sql", "SELECT * FROM audit_" + view + " LIMIT 1")
                    .texts("columns")
                    .forEach(column -> lines.add("view audit_" + view + "." + column));
        }
        // A changed file fills the lists of faults.
        study.record(0, 99);
        addFields("verify");
        addFields("replay", "last");
    }

    private void addFields(Object... words) {
        String printed = study.command(
                        Stream.concat(Stream.of(words), Stream.of("--json")).toArray())
                .out();
        addPaths("json " + words[0] + " ", Json.parse(printed));
    }

    private void addPaths(String path, Node node) {
        if (node instanceof Node.Sequence list) {
            list.items().forEach(item -> addPaths(path + "[]", item));
        } else if (node instanceof Node.Mapping object) {
            object.entries().forEach((name, value) -> {
                lines.add(path + "." + name);
                if (!OPEN_MAPS.contains(name)) {
                    addPaths(path + "." + name, value);
                }
            });
        }
    }
}
