package org.icaflow.data.study;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.icaflow.data.formats.FileNames;
import org.icaflow.data.formats.Refusal;

/** The warnings about a study's files. One that many files share is given once, so that it does not bury the others. */
public final class FileWarnings {
    private static final int MOST_ALIKE = 3;

    private static final Pattern FIGURE = Pattern.compile("(?<= )\\d+(\\.\\d+)?(?= )");

    private record Said(String warning, String file, String text) {}

    private final Map<String, List<Said>> byText = new LinkedHashMap<>();

    /** @param files those that the warnings may begin with */
    public void add(List<Path> files, List<String> warnings) {
        for (String warning : warnings) {
            Optional<Path> about = files.stream()
                    .filter(file -> warning.startsWith(file + ": "))
                    .findFirst();
            String text = about.map(file -> warning.substring(file.toString().length()))
                    .orElse(warning);
            Said said = new Said(warning, about.map(FileNames::name).orElse(""), text);
            List<Said> alike = byText.computeIfAbsent(
                    about.isPresent() ? FIGURE.matcher(text).replaceAll("#") : text, key -> new ArrayList<>());
            if (!alike.contains(said)) {
                alike.add(said);
            }
        }
    }

    /** Warnings and reasons are kept with the results, which name no folder of the user's machine. */
    static UnaryOperator<String> without(Stream<String> folders) {
        List<String> longestFirst = folders.filter(folder -> folder.length() > 1)
                .distinct()
                .sorted(Comparator.comparingInt(String::length).reversed())
                .toList();
        return text -> longestFirst.stream().reduce(text, (shorter, folder) -> shorter.replace(folder, ""));
    }

    /** With its last separator. */
    static String folderOf(Path file) {
        String path = file.toAbsolutePath().normalize().toString();
        return path.substring(0, path.lastIndexOf(File.separatorChar) + 1);
    }

    public List<String> merged() {
        return byText.values().stream()
                .flatMap(alike -> alike.size() <= MOST_ALIKE
                        ? alike.stream().map(Said::warning)
                        : Stream.of(alike.get(0).warning()
                                + (alike.stream().map(Said::text).distinct().count() == 1
                                        ? " Likewise "
                                        : " Likewise, with other figures, ")
                                + Refusal.some(
                                        alike.stream().skip(1).map(Said::file).toList()) + "."))
                .toList();
    }
}
