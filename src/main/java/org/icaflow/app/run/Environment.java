package org.icaflow.app.run;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.icaflow.engine.settings.Binder;
import org.icaflow.engine.settings.Json;
import org.icaflow.engine.settings.Nodes;

/**
 * What a run was computed with.
 *
 * @param libraries the version of each jar on the class path
 */
public record Environment(String icaflow, String commit, String java, String platform, Map<String, String> libraries) {
    private static final Pattern JAR = Pattern.compile("([^/\\\\]+?)-(\\d[^/\\\\]*)\\.jar$");

    public static Environment current() {
        Properties build = build();
        return new Environment(
                filled(build.getProperty("version", "")),
                // In a checkout the launcher knows the commit, which can change without a new build.
                filled(System.getProperty("icaflow.commit", build.getProperty("commit", ""))),
                System.getProperty("java.vendor") + " " + Runtime.version(),
                System.getProperty("os.name") + " " + System.getProperty("os.version") + " "
                        + System.getProperty("os.arch"),
                jarVersions());
    }

    public static Environment fromJson(String json) {
        return Binder.bind(Environment.class, Json.parse(json));
    }

    /** Such as "camel-api 4.22.3, h2 2.4.240". */
    public String mainLibraries() {
        return Stream.of("camel-api", "h2", "weka-stable", "tablesaw-core", "ejml-ddense")
                .filter(libraries::containsKey)
                .map(library -> library + " " + libraries.get(library))
                .collect(Collectors.joining(", "));
    }

    String toJson() {
        return Json.compact(Nodes.of(this));
    }

    private static Properties build() {
        Properties build = new Properties();
        try (InputStream in = Environment.class.getResourceAsStream("/org/icaflow/build.properties")) {
            if (in != null) {
                build.load(in);
            }
            return build;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A build outside a git checkout leaves the placeholder in. */
    private static String filled(String value) {
        return value.isEmpty() || value.startsWith("$") ? "unknown" : value;
    }

    private static Map<String, String> jarVersions() {
        Map<String, String> versions = new TreeMap<>();
        for (String entry : System.getProperty("java.class.path", "").split(File.pathSeparator, -1)) {
            Matcher jar = JAR.matcher(new File(entry).getName());
            if (jar.matches()) {
                versions.put(jar.group(1), jar.group(2));
            }
        }
        return versions;
    }
}
