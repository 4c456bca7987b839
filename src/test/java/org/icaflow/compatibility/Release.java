package org.icaflow.compatibility;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.icaflow.app.cli.Project;

/** The files that are kept of release 0.1.0. */
final class Release {
    static final Path FOLDER =
            Path.of("src/test/resources/org/icaflow/compatibility/0.1.0").toAbsolutePath();
    static final Path SURFACE = FOLDER.resolve("surface.txt");

    private Release() {}

    /** Records a release, whose jars must be on the class path in place of our classes. */
    public static void main(String[] args) throws IOException {
        Path work = Files.createTempDirectory("release");
        for (ReleasedRun run : ReleasedRun.values()) {
            Project project = new Project(work.resolve(run.name()));
            project.command(run.command(project).toArray()).succeeded();
            for (Path table : files(project.out(), ".csv")) {
                Files.copy(table, Files.createDirectories(run.results()).resolve(table.getFileName()));
            }
        }
        Files.write(SURFACE, Surface.of(work.resolve("surface")));
    }

    static List<Path> files(Path folder, String extension) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(extension))
                    .sorted()
                    .toList();
        }
    }
}
