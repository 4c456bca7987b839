package org.icaflow;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("org.icaflow");

    private static String[] ours(String names) {
        return Stream.of(names.split(" "))
                .map(name -> "org.icaflow." + name + "..")
                .toArray(String[]::new);
    }

    @ParameterizedTest
    @CsvSource({
        "api,      app analysis report data engine science spi base",
        "app,      analysis report data engine science spi base",
        "analysis, report data engine science spi base",
        "report,   science base",
        "data,     engine science base",
        "engine,   base",
        "science,  base",
        "spi,      spi",
        "base,     base"
    })
    void aLayerUsesOnlyThoseBelowIt(String layer, String below) {
        noClasses()
                .that()
                .resideInAnyPackage(ours(layer))
                .should()
                .dependOnClassesThat(
                        resideInAnyPackage("org.icaflow..").and(not(resideInAnyPackage(ours(layer + " " + below)))))
                .check(PRODUCT);
    }

    @Test
    void everyClassLiesInALayer() {
        assertThat(PRODUCT.stream().map(type -> type.getPackageName().split("\\.", -1)[2]))
                .containsOnly("api", "app", "analysis", "report", "data", "engine", "science", "spi", "base");
    }

    /** Weka's start-up has to be given a folder, and its classifiers are listed from its jar. */
    @Test
    void theScienceOpensNoFile() {
        noClasses()
                .that()
                .resideInAnyPackage(ours("science"))
                .and()
                .haveNameNotMatching(".*\\.Weka(Home|Catalogue).*")
                .should()
                .dependOnClassesThat(
                        belongToAnyOf(Files.class, java.io.File.class).or(resideInAnyPackage("java.nio.channels..")))
                .check(PRODUCT);
    }

    @Test
    void analysesNeverReachTheStore() {
        noClasses()
                .that()
                .resideInAnyPackage(ours("analysis report data.formats"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(ours("engine.store"))
                .check(PRODUCT);
    }

    @ParameterizedTest
    @CsvSource({
        "org.apache.camel.., engine",
        "org.h2..,           engine.store",
        "java.sql..,         engine.store",
        "org.snakeyaml..,    engine.settings",
        "picocli..,          app.cli"
    })
    void aFrameworkStaysInItsPackage(String framework, String home) {
        noClasses()
                .that()
                .resideOutsideOfPackages(ours(home))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(framework)
                .check(PRODUCT);
    }

    @Test
    void everyPackageSaysItsJob() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
            assertThat(files.filter(Files::isRegularFile).map(Path::getParent).distinct())
                    .filteredOn(folder -> !Files.exists(folder.resolve("package-info.java")))
                    .as("packages without a package-info.java")
                    .isEmpty();
        }
    }
}
