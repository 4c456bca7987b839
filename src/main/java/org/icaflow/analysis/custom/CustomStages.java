package org.icaflow.analysis.custom;

import java.io.File;
import java.io.IOException;
import java.net.MalformedURLException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Sha256;
import org.icaflow.base.Spelling;
import org.icaflow.spi.TableStage;
import org.jspecify.annotations.Nullable;

/** Finds the user's stages: beside icaflow on the class path, and in the jars that an environment variable names. */
public final class CustomStages {
    public static final String VARIABLE = "ICAFLOW_CLASSPATH";

    private static @Nullable List<CustomStage<?, ?>> found;

    private CustomStages() {}

    public static synchronized List<CustomStage<?, ?>> all() {
        if (found == null) {
            found = load(classPath());
        }
        return found;
    }

    /** The jars and folders of classes that the variable names. */
    public static List<Path> classPath() {
        return parse(System.getenv().getOrDefault(VARIABLE, ""));
    }

    /** Refuses settings that no stage would read, which are most likely misspelt. */
    public static void requireKnown(Pipeline pipeline) {
        List<String> names = all().stream().map(CustomStage::name).toList();
        pipeline.stages().forEach((name, settings) -> {
            if (!names.contains(name)) {
                String advice = names.isEmpty() ? "name its jar in " + VARIABLE : Spelling.advice(name, names);
                throw new BadInputException(settings.origin()
                        .problem("stages: there is no stage '" + name + "' of yours (" + advice + ")"));
            }
        });
    }

    /** The jar or folder that a class was loaded from. */
    public static Path codeOf(Class<?> type) {
        try {
            return Path.of(
                    type.getProtectionDomain().getCodeSource().getLocation().toURI());
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    static CustomStage<?, ?> named(String name, String code) {
        return all().stream()
                .filter(stage -> stage.name().equals(name) && stage.code().equals(code))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        "This run was made with your stage " + name + " from a jar" + " whose SHA-256 is " + code
                                + ". Name that jar in " + VARIABLE + ", or run the pipeline again."));
    }

    /** As Java reads a class path: FOLDER/* stands for the jars in the folder. */
    static List<Path> parse(String classPath) {
        List<Path> entries = new ArrayList<>();
        for (String entry : classPath.split(File.pathSeparator, -1)) {
            boolean isWildcard = entry.endsWith("*");
            Path path = Path.of(entry.replaceFirst("\\*$", "")).toAbsolutePath();
            BadInputException.require(Files.exists(path), VARIABLE + " names " + entry + ", which is not there.");
            if (isWildcard) {
                files(path, 1).stream()
                        .filter(file -> file.toString().endsWith(".jar"))
                        .forEach(entries::add);
            } else if (!entry.isEmpty()) {
                entries.add(path);
            }
        }
        return entries;
    }

    static List<CustomStage<?, ?>> load(List<Path> classPath) {
        // Never closed: the stages' classes load for as long as the JVM runs.
        ClassLoader loader = new URLClassLoader(
                classPath.stream().map(CustomStages::url).toArray(URL[]::new), TableStage.class.getClassLoader());
        List<CustomStage<?, ?>> stages = new ArrayList<>();
        try {
            for (TableStage<?, ?> stage : ServiceLoader.load(TableStage.class, loader)) {
                BadInputException.require(
                        stage.name().matches("[a-z][a-z0-9-]*"),
                        stage.getClass().getName() + " must have a name of lower-case letters, digits and hyphens.");
                stages.add(new CustomStage<>(stage, hash(codeOf(stage.getClass()))));
            }
        } catch (ServiceConfigurationError | LinkageError e) {
            throw new BadInputException(
                    "A stage of yours cannot be loaded: " + e.getMessage() + ". Check its META-INF/services file, and"
                            + " that " + VARIABLE + " names the libraries that it needs.",
                    e);
        }
        return List.copyOf(stages);
    }

    private static String hash(Path code) {
        try {
            if (!Files.isDirectory(code)) {
                return Sha256.of(code);
            }
            StringBuilder listing = new StringBuilder();
            for (Path file : files(code, Integer.MAX_VALUE)) {
                listing.append(code.relativize(file)).append(Sha256.of(file));
            }
            return Sha256.of(listing.toString());
        } catch (IOException e) {
            throw unreadable(code, e);
        }
    }

    private static List<Path> files(Path folder, int depth) {
        try (Stream<Path> all = Files.walk(folder, depth, FileVisitOption.FOLLOW_LINKS)) {
            return all.filter(Files::isRegularFile).sorted().toList();
        } catch (IOException e) {
            throw unreadable(folder, e);
        }
    }

    private static URL url(Path path) {
        try {
            return path.toUri().toURL();
        } catch (MalformedURLException e) {
            throw unreadable(path, e);
        }
    }

    private static BadInputException unreadable(Path path, IOException cause) {
        return new BadInputException(path + ", which should hold a stage of yours, cannot be read.", cause);
    }
}
