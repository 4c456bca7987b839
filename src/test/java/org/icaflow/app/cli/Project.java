package org.icaflow.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.icaflow.engine.settings.Json;
import org.icaflow.engine.settings.Node;
import tech.tablesaw.api.ColumnType;
import tech.tablesaw.api.Table;
import tech.tablesaw.io.csv.CsvReadOptions;

/** A user's folder, with a store and an output folder of its own, on which tests type commands. */
public record Project(Path folder) {
    public record Result(int code, String out, String err) {
        public Result succeeded() {
            assertThat(code).as(err).isZero();
            return this;
        }

        /** The messages of a refusal, which come with exit code 2 and without a stack trace. */
        public String refusal() {
            assertThat(code).as(err).isEqualTo(2);
            assertThat(err).doesNotContain("Exception", "\tat ");
            return err;
        }
    }

    public Project inside(String name) {
        return new Project(folder.resolve(name));
    }

    public Path store() {
        return folder.resolve("store");
    }

    public Path out() {
        return folder.resolve("out");
    }

    public Path write(String name, String text) {
        try {
            Files.createDirectories(folder.resolve(name).getParent());
            return Files.writeString(folder.resolve(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Result command(Object... words) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] args = Stream.concat(Stream.of(words), Stream.of("--store", store()))
                .map(Object::toString)
                .toArray(String[]::new);
        int code = Main.run(new PrintWriter(out), new PrintWriter(err), args);
        return new Result(code, out.toString(), err.toString());
    }

    /** Writes the pipeline to study.yaml and runs it. */
    public Result run(String pipeline, String... options) {
        return run(write("study.yaml", pipeline), options);
    }

    public Result run(Path pipeline, String... options) {
        return command(Stream.concat(Stream.of("run", pipeline, "--out", out()), Stream.of(options))
                .toArray());
    }

    public String result(String name) {
        try {
            return Files.readString(out().resolve(name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A result file's rows. */
    public List<Map<String, String>> csv(String name) {
        return rows(result(name));
    }

    public static List<Map<String, String>> rows(String csv) {
        Table table = Table.read().csv(CsvReadOptions.builderFromString(csv).columnTypes(column -> ColumnType.STRING));
        List<Map<String, String>> rows = new ArrayList<>();
        for (int row = 0; row < table.rowCount(); row++) {
            Map<String, String> cells = new LinkedHashMap<>();
            for (String column : table.columnNames()) {
                cells.put(column, table.getString(row, column));
            }
            rows.add(cells);
        }
        return rows;
    }

    public Node.Mapping summary() {
        return (Node.Mapping) Json.parse(result("run.json"));
    }

    public double headline(String figure) {
        return Double.parseDouble(
                ((Node.Mapping) summary().get("headline")).get(figure).inline());
    }

    /** How many units each stage of the last run executed, for the stages that executed any. */
    public Map<String, Integer> executed() {
        Map<String, Integer> executed = new LinkedHashMap<>();
        for (Node item : ((Node.Sequence) summary().get("stages")).items()) {
            Node.Mapping stage = (Node.Mapping) item;
            executed.put(
                    stage.get("stage").inline(),
                    Integer.valueOf(stage.get("executed").inline()));
        }
        executed.values().removeIf(count -> count == 0);
        return executed;
    }
}
