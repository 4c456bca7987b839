package org.icaflow;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.nio.file.Files;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("org.icaflow");

    private static final String[] SCIENCE =
            ours("signal", "features", "ica", "order", "select", "classify", "validate", "simulate", "numeric");
    private static final String[] MACHINERY = ours("engine", "store", "settings", "artifact");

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
                .resideInAnyPackage(ours("stages", "report", "io"))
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
}
