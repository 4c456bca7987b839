package org.icaflow.app.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.app.cli.Project;
import org.icaflow.base.Sha256;
import org.icaflow.engine.store.Store;

/** A study of short text recordings on disk, small enough to run many times. */
public record TinyStudy(Project project) {
    public static final String PIPELINE = """
            name: tiny
            data: {manifest: study.csv, rate: 128, unit: uV}
            inputs: [signal]
            preselect: {keep: 6}
            select: [{search: forward, criterion: inter-intra, size: 2}]
            classify: [linear]
            validate: {protocols: [subjects], folds: 2}
            """;
    public static final int PEOPLE = 6;

    public static TinyStudy in(Path folder) {
        TinyStudy study = new TinyStudy(new Project(folder));
        IntStream.range(0, PEOPLE).forEach(person -> study.record(person, person));
        study.list(PEOPLE);
        study.project.write("study.yaml", PIPELINE);
        return study;
    }

    /** Every recording has the same number of bytes. */
    public Path record(int person, long seed) {
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder("Cz,Pz\n");
        for (int sample = 0; sample < 10 * 128; sample++) {
            double rhythm = person % 2 * 4 * Math.sin(2 * Math.PI * 10 * sample / 128);
            text.append(String.format(
                    Locale.ROOT, "%+07.2f,%+07.2f\n", 20 * random.nextGaussian(), 20 * random.nextGaussian() + rhythm));
        }
        return project.write("data/p" + person + ".csv", text.toString());
    }

    public Path list(int people) {
        return project.write(
                "study.csv",
                IntStream.range(0, people)
                        .mapToObj(person -> "data/p" + person + ".csv,s" + person + ","
                                + (person % 2 == 0 ? "rest" : "task") + "\n")
                        .collect(Collectors.joining("", "file,subject,label\n", "")));
    }

    public Path file(String name) {
        return project.folder().resolve(name);
    }

    /** Gives the run's id. */
    public String run(String... options) {
        project.run(file("study.yaml"), options).succeeded();
        return project.summary().get("id").inline();
    }

    public Project.Result command(Object... words) {
        return project.command(words);
    }

    public JsonView json(Object... words) {
        return JsonView.of(
                command(Stream.concat(Stream.of(words), Stream.of("--json")).toArray())
                        .succeeded()
                        .out());
    }

    public JsonView plan(String... options) {
        return json(Stream.concat(Stream.of("plan", file("study.yaml")), Stream.of(options))
                .toArray());
    }

    /** The first column of a query's answer. */
    public List<String> sql(String query) {
        return json("sql", query).list("rows").stream()
                .map(row -> row.list().get(0).text())
                .toList();
    }

    /** The hash of each CSV and ARFF file in the output folder. */
    public Map<String, String> results() {
        try (Stream<Path> files = Files.walk(project.out())) {
            Map<String, String> hashes = new TreeMap<>();
            for (Path file : files.filter(path -> path.toString().matches(".*\\.(csv|arff)"))
                    .toList()) {
                hashes.put(project.out().relativize(file).toString(), Sha256.of(file));
            }
            assertThat(hashes).isNotEmpty();
            return hashes;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Path database() {
        return project.store().resolve("store.mv.db");
    }

    /** With the store and the results, into a folder that may exist. */
    public TinyStudy copyTo(Path folder) {
        try (Stream<Path> files = Files.walk(project.folder())) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Path copy = folder.resolve(project.folder().relativize(file));
                Files.createDirectories(copy.getParent());
                Files.copy(file, copy);
            }
            return new TinyStudy(new Project(folder));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Changes a bit wherever the database's file has these bytes, as it may hold older copies of a page. */
    public void flipByteIn(byte[] content) throws IOException {
        String file = Files.readString(database(), StandardCharsets.ISO_8859_1);
        String sound = new String(content, StandardCharsets.ISO_8859_1);
        byte[] flipped = content.clone();
        flipped[flipped.length / 2] ^= 1;
        assertThat(file.contains(sound)).isTrue();
        Files.writeString(
                database(),
                file.replace(sound, new String(flipped, StandardCharsets.ISO_8859_1)),
                StandardCharsets.ISO_8859_1);
    }

    /** Damages one output of the stage, and gives its hash. */
    public String damage(String stage) throws IOException {
        String hash = sql("SELECT MIN(artifact) FROM audit_units WHERE stage = '" + stage + "'")
                .get(0);
        byte[] artifact;
        try (Store store = Store.read(project.store())) {
            artifact = store.ledger().read(hash).orElseThrow();
        }
        flipByteIn(artifact);
        return hash;
    }
}
