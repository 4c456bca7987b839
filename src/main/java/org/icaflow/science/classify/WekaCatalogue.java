package org.icaflow.science.classify;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Modifier;
import java.net.JarURLConnection;
import java.net.URL;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.jar.JarEntry;
import java.util.stream.Collectors;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Spelling;
import org.jspecify.annotations.Nullable;
import weka.classifiers.Classifier;
import weka.core.Capabilities;
import weka.core.Capabilities.Capability;
import weka.core.OptionHandler;
import weka.core.Utils;

/** Finds Weka's classifiers by name. No other class is initialised or constructed. */
final class WekaCatalogue {
    private static final String PACKAGE = "weka.classifiers.";

    private WekaCatalogue() {}

    /** The name may leave out "weka.classifiers.". */
    static Classifier create(String name, @Nullable String options, boolean regresses) {
        WekaHome.prepare();
        String shortName = name.startsWith(PACKAGE) ? name.substring(PACKAGE.length()) : name;
        Class<? extends Classifier> type = find(shortName)
                .orElseThrow(() -> new BadInputException(
                        "weka: there is no classifier '" + name + "' in Weka (" + advice(shortName) + ")"));
        WekaFiles.refuse(name, Objects.toString(options, ""));
        Classifier classifier = construct(type, name);
        if (options != null) {
            configure(classifier, name, options);
        }
        Capabilities capabilities = classifier.getCapabilities();
        BadInputException.require(
                capabilities.handles(Capability.NUMERIC_ATTRIBUTES)
                        && capabilities.handles(regresses ? Capability.NUMERIC_CLASS : Capability.BINARY_CLASS),
                "weka: " + name + (regresses ? " cannot predict a number" : " cannot tell classes apart by numbers")
                        + ". Use another, such as trees.RandomForest.");
        return classifier;
    }

    /** The first line of what Weka had to say. */
    static String reason(Exception failure) {
        return Objects.toString(failure.getMessage(), "")
                .strip()
                .lines()
                .findFirst()
                .orElse(failure.getClass().getSimpleName())
                .strip();
    }

    private static Optional<Class<? extends Classifier>> find(String shortName) {
        try {
            Class<?> type = Class.forName(PACKAGE + shortName, false, Classifier.class.getClassLoader());
            boolean usable = Classifier.class.isAssignableFrom(type) && !Modifier.isAbstract(type.getModifiers());
            return usable ? Optional.of(type.asSubclass(Classifier.class)) : Optional.empty();
        } catch (ClassNotFoundException | NoClassDefFoundError e) {
            return Optional.empty();
        }
    }

    private static Classifier construct(Class<? extends Classifier> type, String name) {
        try {
            return type.getConstructor().newInstance();
        } catch (ReflectiveOperationException e) {
            throw new BadInputException("weka: " + name + " is only a part of other classifiers. Use one of those.", e);
        }
    }

    private static void configure(Classifier classifier, String name, String options) {
        if (!(classifier instanceof OptionHandler handler)) {
            throw new BadInputException("options: " + name + " takes none. Remove them.");
        }
        try {
            String[] words = Utils.splitOptions(options);
            handler.setOptions(words);
            Utils.checkForRemainingOptions(words);
        } catch (Exception e) {
            String known = Collections.list(handler.listOptions()).stream()
                    .map(option -> option.synopsis().strip())
                    .filter(synopsis -> synopsis.startsWith("-"))
                    .distinct()
                    .collect(Collectors.joining(", "));
            throw new BadInputException(
                    "options: " + name + " cannot take '" + options + "' (" + reason(e) + "). It takes " + known, e);
        }
    }

    /** A name that is right but for its package, such as "J48", is the commonest slip. */
    private static String advice(String typed) {
        List<String> names = names();
        return names.stream()
                .filter(name -> simpleName(name).equalsIgnoreCase(simpleName(typed)))
                .findFirst()
                .map(name -> "did you mean '" + name + "'?")
                .orElseGet(() -> Spelling.advice(typed, names));
    }

    private static String simpleName(String name) {
        return name.substring(name.lastIndexOf('.') + 1);
    }

    /** Read from Weka's jar, since the list that it ships is out of date. */
    private static List<String> names() {
        URL location = Objects.requireNonNull(Classifier.class.getResource("Classifier.class"));
        try {
            if (!(location.openConnection() instanceof JarURLConnection jar)) {
                return List.of();
            }
            return jar.getJarFile().stream()
                    .map(JarEntry::getName)
                    .filter(entry -> entry.matches("weka/classifiers/\\w+/\\w+\\.class"))
                    .map(entry -> entry.substring(PACKAGE.length(), entry.lastIndexOf('.'))
                            .replace('/', '.'))
                    .filter(name -> find(name).isPresent())
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
