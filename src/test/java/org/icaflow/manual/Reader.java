package org.icaflow.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.icaflow.app.cli.Main;
import org.icaflow.app.cli.Project;

/** Does in a folder what a worked page tells its reader to do. icaflow runs in this process, which saves its start. */
final class Reader {
    private static final Pattern WORD = Pattern.compile("'([^']*)'|(\\S+)");
    private static final Pattern FILE_NAME = Pattern.compile("# (\\S+\\.yaml)\n");
    private static final String INTERRUPT = "# press Ctrl-C";

    private final Project project;

    Reader(Path folder) {
        project = new Project(folder);
    }

    /** Saves a pipeline under the name that its first line gives. */
    void save(String pipeline) {
        Matcher name = FILE_NAME.matcher(pipeline);
        assertThat(name.lookingAt())
                .as("the first line names the file:%n%s", pipeline)
                .isTrue();
        project.write(name.group(1), pipeline);
    }

    /** Gives what the command printed, and its report. Downloads are left out, since the recordings are there. */
    String type(String command) throws IOException, InterruptedException {
        if (command.startsWith("curl ")) {
            return "";
        } else if (!command.startsWith("icaflow ")) {
            return inShell(command);
        }
        List<String> arguments = arguments(command);
        if (command.contains(INTERRUPT)) {
            return interrupted(arguments);
        }
        Project.Result result = project.command(arguments.toArray()).succeeded();
        boolean writesReport = List.of("run", "resume").contains(arguments.get(0));
        return result.err() + result.out() + (writesReport ? report() : "");
    }

    /** The text of the last report, without its markup. */
    private String report() {
        return project.result("report.html")
                .replaceAll("(?s)<(svg|style).*?</\\1>|<[^>]*>", " ")
                .replace("&#39;", "'");
    }

    /** A process cannot change its working directory, so the paths are made absolute. */
    private List<String> arguments(String command) {
        List<String> words = WORD.matcher(command.replaceFirst("\\s+#.*", ""))
                .results()
                .map(word -> word.group(1) == null ? word.group(2) : word.group(1))
                .toList();
        List<String> arguments = new ArrayList<>(List.of(words.get(1)));
        for (int i = 2; i < words.size(); i++) {
            Path path = project.folder().resolve(words.get(i));
            arguments.add(Files.exists(path) || words.get(i - 1).equals("--out") ? path.toString() : words.get(i));
        }
        if (words.get(1).equals("run")) {
            arguments.addAll(List.of("--out", project.out().toString()));
        }
        return arguments;
    }

    private String inShell(String command) throws IOException, InterruptedException {
        Process shell = start(List.of("sh", "-c", command));
        String printed = String.join("\n", shell.inputReader().lines().toList());
        assertThat(shell.waitFor()).as(printed).isZero();
        return printed;
    }

    /** Stops a real process at its first line of progress. */
    private String interrupted(List<String> arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        command.addAll(arguments);
        command.addAll(List.of("--store", project.store().toString()));
        Process run = start(command);
        StringBuilder printed = new StringBuilder();
        run.inputReader().lines().forEach(line -> {
            printed.append(line).append('\n');
            if (line.contains(" in all")) {
                // Process.destroy would close the output too.
                run.toHandle().destroy();
            }
        });
        assertThat(run.waitFor()).as("%s", printed).isNotZero();
        return printed.toString();
    }

    private Process start(List<String> command) throws IOException {
        return new ProcessBuilder(command)
                .directory(project.folder().toFile())
                .redirectErrorStream(true)
                .start();
    }
}
