package org.icaflow.app.audit;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.icaflow.engine.settings.Node;
import org.icaflow.engine.settings.Nodes;
import org.icaflow.engine.settings.Origin;

/** Cuts absolute paths down to the names of their files. */
final class Scrubber {
    /** What may stand just before an absolute path: not a word, a wildcard, a URL's "//", base64 or the "&lt;/" of markup. */
    private static final String START = "(?<![\\p{L}\\p{N}_./\\\\<+~)%*?\\]}-])";

    private static final Pattern ANY_FOLDER =
            Pattern.compile(START + "(?:[A-Za-z]:[/\\\\]|/)(?:[^/\\\\\\s\"'<>]+[/\\\\])+");

    private final Pattern knownFolders;

    Scrubber(Recorded recorded) {
        List<Path> paths = new ArrayList<>();
        var unused = Nodes.of(recorded.job(), path -> {
            paths.add(path);
            return "";
        });
        recorded.inputs().forEach(input -> input.files().forEach(file -> paths.add(Path.of(file.path()))));
        Set<Path> folders = new HashSet<>(Set.of(recorded.job().home()));
        for (Path path : paths) {
            for (Path folder = path.getParent(); folder != null; folder = folder.getParent()) {
                folders.add(folder);
            }
        }
        folders.removeIf(folder -> folder.getParent() == null);
        String alternatives = folders.stream()
                .map(Path::toString)
                .flatMap(Scrubber::spellings)
                .distinct()
                .sorted(Comparator.comparingInt(String::length).reversed())
                .map(Pattern::quote)
                .collect(Collectors.joining("|"));
        knownFolders = Pattern.compile(folders.isEmpty() ? "(?!)" : START + "(?:" + alternatives + ")[/\\\\]+");
    }

    /** As it is, with forward slashes, and as JSON, CSV and HTML escape it. */
    private static Stream<String> spellings(String folder) {
        String markup = folder.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
        return Stream.of(
                folder,
                folder.replace('\\', '/'),
                folder.replace("\\", "\\\\").replace("\"", "\\\""),
                folder.replace("\"", "\"\""),
                markup,
                markup.replace("'", "&#39;"));
    }

    /** For the content of files, where only the run's own folders are surely paths. */
    String known(String text) {
        boolean hasSlash = text.indexOf('/') >= 0 || text.indexOf('\\') >= 0;
        return hasSlash ? knownFolders.matcher(text).replaceAll("") : text;
    }

    Map<String, String> known(Map<String, String> labels) {
        Map<String, String> cut = new LinkedHashMap<>(labels);
        cut.replaceAll((label, value) -> known(value));
        return cut;
    }

    /** For settings and messages. */
    String all(String text) {
        return ANY_FOLDER.matcher(known(text)).replaceAll("");
    }

    Node all(Node node) {
        if (node instanceof Node.Mapping mapping) {
            Map<String, Node> entries = new LinkedHashMap<>();
            mapping.entries().forEach((key, value) -> entries.put(all(key), all(value)));
            return new Node.Mapping(entries, Origin.NONE);
        } else if (node instanceof Node.Sequence sequence) {
            return new Node.Sequence(sequence.items().stream().map(this::all).toList(), Origin.NONE);
        }
        return node instanceof Node.Scalar scalar && scalar.kind() == Node.Kind.TEXT
                ? Node.text(all(scalar.text()))
                : node;
    }

    /** Line by line, since features.csv can be large. A line without a path keeps its bytes, be they text or not. */
    void copy(InputStream in, OutputStream out) throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        byte[] block = new byte[1 << 16];
        for (int length = in.read(block); length >= 0; length = in.read(block)) {
            int start = 0;
            for (int i = 0; i < length; i++) {
                if (block[i] == '\n') {
                    line.write(block, start, i + 1 - start);
                    start = i + 1;
                    moveLine(line, out);
                }
            }
            line.write(block, start, length - start);
        }
        moveLine(line, out);
    }

    private void moveLine(ByteArrayOutputStream line, OutputStream out) throws IOException {
        String text = line.toString(StandardCharsets.UTF_8);
        String cut = known(text);
        out.write(cut.equals(text) ? line.toByteArray() : cut.getBytes(StandardCharsets.UTF_8));
        line.reset();
    }
}
