package org.icaflow;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.icaflow.engine.Stage;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("org.icaflow");

    private static final String[] SCIENCE = ours(
            "signal",
            "features",
            "ica",
            "order",
            "components",
            "window",
            "outliers",
            "select",
            "classify",
            "decode",
            "validate",
            "effects",
            "head",
            "dipole",
            "simulate",
            "numeric");
    private static final String[] MACHINERY = ours("engine", "store", "settings", "artifact");

    private static final int MOST_CLASSES = 26;

    private static String[] ours(String... names) {
        return Stream.of(names).map(name -> "org.icaflow." + name + "..").toArray(String[]::new);
    }

    private static void dependsOnlyOnItselfAndBase(String[] packages) {
        noClasses()
                .that()
                .resideInAnyPackage(packages)
                .should()
                .dependOnClassesThat(resideInAnyPackage("org.icaflow..")
                        .and(not(resideInAnyPackage(packages)))
                        .and(not(resideInAnyPackage(ours("base")))))
                .check(PRODUCT);
    }

    private static void isUsedOnlyIn(String library, String... packages) {
        noClasses()
                .that()
                .resideOutsideOfPackages(ours(packages))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(library)
                .check(PRODUCT);
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("org.icaflow.(*)..").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void theScienceIsAPlainLibrary() {
        dependsOnlyOnItselfAndBase(SCIENCE);
    }

    @Test
    void theEngineKnowsNothingOfEeg() {
        dependsOnlyOnItselfAndBase(MACHINERY);
    }

    /** Weka's start-up has to be given a folder, and its classifiers are listed from its jar. */
    @Test
    void theScienceOpensNoFile() {
        noClasses()
                .that()
                .resideInAnyPackage(SCIENCE)
                .and()
                .haveNameNotMatching(".*\\.Weka(Home|Catalogue).*")
                .should()
                .dependOnClassesThat(
                        belongToAnyOf(Files.class, java.io.File.class).or(resideInAnyPackage("java.nio.channels..")))
                .check(PRODUCT);
    }

    @Test
    void stagesNeverReachTheStore() {
        noClasses()
                .that()
                .resideInAnyPackage(ours("stages", "publish", "comparison", "table", "recordings", "report", "io"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(ours("store"))
                .check(PRODUCT);
    }

    @Test
    void eachFrameworkStaysInItsPackage() {
        isUsedOnlyIn("org.apache.camel..", "engine");
        isUsedOnlyIn("org.h2..", "store");
        isUsedOnlyIn("java.sql..", "store");
        isUsedOnlyIn("org.snakeyaml..", "settings");
        isUsedOnlyIn("picocli..", "cli");
    }

    @Test
    void stagesHoldsStagesOnly() {
        classes()
                .that()
                .resideInAnyPackage(ours("stages"))
                .and()
                .areTopLevelClasses()
                .and()
                .doNotHaveSimpleName("package-info")
                .should()
                .beAssignableTo(Stage.class)
                .check(PRODUCT);
    }

    @Test
    void everyPackageIsSmallAndSaysItsJob() throws IOException {
        Map<Path, List<Path>> packages;
        try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
            packages = files.filter(Files::isRegularFile).collect(Collectors.groupingBy(Path::getParent));
        }
        assertThat(packages.keySet())
                .filteredOn(folder -> !Files.exists(folder.resolve("package-info.java")))
                .as("packages without a package-info.java")
                .isEmpty();
        assertThat(packages.keySet())
                .filteredOn(folder -> packages.get(folder).size() > MOST_CLASSES + 1)
                .as("packages to split")
                .isEmpty();
    }
}
