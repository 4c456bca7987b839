package org.icaflow.engine;

import java.nio.file.Path;
import java.util.List;
import org.icaflow.base.Sha256;
import org.icaflow.engine.settings.Json;
import org.icaflow.engine.settings.Nodes;

/**
 * An input that no stage made, such as a recording or the labels.
 *
 * @param name for people; no part of the hash
 * @param files those that the value names or was read from
 */
public record Given(String name, Record value, String hash, List<SourceFile> files) {
    /** A path within the value counts as its file's content, so moving or renaming the file changes no key. */
    public static Given of(String name, Record value, List<SourceFile> files) {
        String content = Json.compact(Nodes.canonical(Nodes.of(value, path -> hashOf(path, files))));
        return new Given(name, value, Sha256.of(content), files);
    }

    private static String hashOf(Path path, List<SourceFile> files) {
        return files.stream()
                .filter(file -> file.path().equals(path.toAbsolutePath().normalize()))
                .findFirst()
                .orElseThrow()
                .sha256();
    }
}
