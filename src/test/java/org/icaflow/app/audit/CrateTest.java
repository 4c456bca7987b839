package org.icaflow.app.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Sha256;
import org.icaflow.engine.settings.Node;
import org.icaflow.engine.store.Store;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each test names the specification whose MUSTs it checks. */
class CrateTest {
    @TempDir
    static Path folder;

    private static TinyStudy study;
    private static Path crate;
    private static JsonView document;
    private static JsonView graph;

    /** A sweep, with absolute paths in the manifest, a file that draws a warning, and a patient's name beside them. */
    @BeforeAll
    static void export() throws IOException {
        study = TinyStudy.in(folder.resolve("Dr Who & Co"));
        Path manifest = study.file("study.csv");
        Files.writeString(
                manifest,
                Files.readString(manifest)
                        .replace("data/", study.file("data") + File.separator)
                        .replace("\n", ",Jane Roe\n")
                        .replace("label,Jane Roe", "label,notes"));
        Path cutShort = study.file("data/p0.csv");
        Files.writeString(cutShort, Files.readString(cutShort) + "+001.00");
        study.project().write("study.yaml", TinyStudy.PIPELINE + "sweep: {preselect.keep: [5, 6]}\n");
        study.run();
        crate = folder.resolve("crate");
        study.json("export", "last", "--out", crate);
        document = JsonView.of(Files.readString(crate.resolve("ro-crate-metadata.json")));
        graph = document.get("@graph");
    }

    private static JsonView entity(String id) {
        return graph.where("@id", id);
    }

    private static List<JsonView> linked(JsonView from, String property) {
        return from.get(property).each("@id").stream().map(CrateTest::entity).toList();
    }

    private static boolean is(JsonView entity, String type) {
        return entity.texts("@type").contains(type);
    }

    private static List<JsonView> all(String type) {
        return graph.list().stream().filter(entity -> is(entity, type)).toList();
    }

    private static JsonView workflow() {
        return linked(entity("./"), "mainEntity").get(0);
    }

    @Test
    void roCrate11IsFlatJsonLdWithADescriptorAndARoot() {
        assertThat(document.texts("@context"))
                .contains("https://w3id.org/ro/crate/1.1/context", "https://w3id.org/ro/terms/workflow-run/context");
        assertThat(graph.each("@id"))
                .doesNotHaveDuplicates()
                .allSatisfy(id -> assertThat(URI.create(id)).isNotNull());
        for (JsonView entity : graph.list()) {
            assertThat(entity.has("@type")).isTrue();
            ((Node.Mapping) entity.node())
                    .entries().values().stream()
                            .flatMap(value -> new JsonView(value).list().stream())
                            .filter(value -> value.node() instanceof Node.Mapping)
                            .forEach(reference -> {
                                assertThat(((Node.Mapping) reference.node()).entries())
                                        .containsOnlyKeys("@id");
                                assertThat(reference.text("@id").startsWith("https://")
                                                || entity(reference.text("@id")).has("@type"))
                                        .isTrue();
                            });
        }
        JsonView descriptor = entity("ro-crate-metadata.json");
        assertThat(is(descriptor, "CreativeWork")).isTrue();
        assertThat(descriptor.get("about").text("@id")).isEqualTo("./");
        assertThat(descriptor.get("conformsTo").each("@id")).contains("https://w3id.org/ro/crate/1.1");
        JsonView root = entity("./");
        assertThat(is(root, "Dataset")).isTrue();
        assertThat(List.of("name", "description", "license")).allMatch(root::has);
        assertThat(OffsetDateTime.parse(root.text("datePublished")).getYear()).isGreaterThan(2000);
    }

    @Test
    void roCrate11DataEntitiesArePartsOfTheRootAndPresent() throws IOException {
        assertThat(linked(entity("./"), "hasPart")).containsExactlyInAnyOrderElementsOf(all("File"));
        List<Path> described = new ArrayList<>(List.of(crate.resolve("ro-crate-metadata.json")));
        for (JsonView file : all("File")) {
            Path path = crate.resolve(URI.create(file.text("@id")).getPath());
            assertThat(Sha256.of(path)).isEqualTo(file.text("sha256"));
            described.add(path);
        }
        assertThat(files()).containsExactlyInAnyOrderElementsOf(described);
        assertThat(crate.resolve("results/results.csv"))
                .hasSameBinaryContentAs(study.project().out().resolve("results.csv"));
    }

    @Test
    void workflowRoCrate10HasAMainWorkflowWithANameAndALanguage() {
        assertThat(workflow().texts("@type")).contains("File", "SoftwareSourceCode", "ComputationalWorkflow");
        assertThat(workflow().text("name")).isEqualTo("tiny");
        assertThat(linked(workflow(), "programmingLanguage"))
                .singleElement()
                .matches(language -> is(language, "ComputerLanguage"));
    }

    @Test
    void processAndWorkflowRunCrate05GiveEveryActionItsInstrument() {
        for (String profile : List.of("process", "workflow", "provenance")) {
            JsonView permalink = entity("https://w3id.org/ro/wfrun/" + profile + "/0.5");
            assertThat(is(permalink, "CreativeWork")).isTrue();
            assertThat(linked(entity("./"), "conformsTo")).contains(permalink);
        }
        assertThat(all("CreateAction"))
                .allSatisfy(action -> assertThat(linked(action, "instrument"))
                        .singleElement()
                        .matches(tool -> is(tool, "SoftwareApplication") || tool.equals(workflow())));
        assertThat(all("CreateAction"))
                .filteredOn(action -> linked(action, "instrument").contains(workflow()))
                .hasSize(1);
        // Its other MUSTs are about formal parameters, which are optional.
        assertThat(graph.list())
                .noneMatch(
                        entity -> is(entity, "FormalParameter") || entity.has("exampleOfWork") || entity.has("input"));
    }

    @Test
    void provenanceRunCrate05LinksToolsStepsAndTheirExecutions() {
        assertThat(is(workflow(), "HowTo")).isTrue();
        assertThat(linked(workflow(), "step")).isNotEmpty().containsExactlyInAnyOrderElementsOf(all("HowToStep"));
        Set<JsonView> executions = new HashSet<>();
        for (JsonView control : all("ControlAction")) {
            JsonView step = linked(control, "instrument").get(0);
            JsonView tool = linked(step, "workExample").get(0);
            assertThat(is(step, "HowToStep")).isTrue();
            assertThat(linked(workflow(), "hasPart")).contains(tool);
            assertThat(linked(control, "object"))
                    .isNotEmpty()
                    .allMatch(action -> is(action, "CreateAction")
                            && linked(action, "instrument").contains(tool));
            executions.addAll(linked(control, "object"));
        }
        assertThat(executions)
                .hasSameSizeAs(study.sql("SELECT DISTINCT unit_key FROM audit_units"))
                .hasSize(all("CreateAction").size() - 1);
        JsonView engineRun = all("OrganizeAction").get(0);
        assertThat(linked(engineRun, "instrument"))
                .singleElement()
                .matches(engine -> is(engine, "SoftwareApplication"));
        assertThat(linked(engineRun, "object")).containsExactlyInAnyOrderElementsOf(all("ControlAction"));
        assertThat(linked(linked(engineRun, "result").get(0), "instrument")).containsExactly(workflow());
    }

    @Test
    void noFileHoldsAnAbsolutePathOrWhatTheManifestSaysOfAPatient() throws IOException {
        assertThat(study.json("show", "last").text("inputs")).contains(folder.toString());
        for (Path file : files()) {
            assertThat(Files.readString(file, StandardCharsets.ISO_8859_1))
                    .as(file.toString())
                    .doesNotContain(folder.getFileName().toString(), "Dr Who", "Jane Roe");
        }
        assertThat(entity("#source-" + Sha256.of(study.file("data/p1.csv"))).text("name"))
                .isEqualTo("p1.csv");
    }

    @Test
    void thePackedPipelineAsksForTheSameUnits() {
        JsonView plan =
                study.json("plan", crate.resolve("pipeline.yaml"), "--set", "data.manifest=" + study.file("study.csv"));
        assertThat(plan.get("stages").each("run")).isNotEmpty().containsOnly("0");
        assertThat(plan.get("stages").list().stream()
                        .mapToLong(stage -> stage.number("reuse"))
                        .sum())
                .isEqualTo(all("CreateAction").size() - 1);
    }

    @Test
    void aFolderWithOtherFilesIsRefused() {
        assertThat(study.command("export", "last", "--out", study.file("data")).refusal())
                .contains("not empty");
    }

    private static List<Path> files() throws IOException {
        try (Stream<Path> files = Files.walk(crate)) {
            return files.filter(Files::isRegularFile).toList();
        }
    }

    @Test
    void anExportThatFailsLeavesItsFolderEmpty(@TempDir Path out) {
        try (Store store = Store.read(study.project().store())) {
            assertThatThrownBy(() -> Crate.export(Recorded.of(store, "last"), store, out, "MIT", run -> {
                        throw new BadInputException("unreadable");
                    }))
                    .hasMessage("unreadable");
        }
        assertThat(out).isEmptyDirectory();
    }
}
