package org.icaflow.engine.settings;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.icaflow.base.Choices;
import org.icaflow.base.RecordType;
import org.icaflow.base.Shorthand;
import org.jspecify.annotations.Nullable;

/** What a settings type declares about its spelling and defaults. */
public final class Declarations {
    private Declarations() {}

    /** Keys and choices are read in any letter case, and with _ for -. */
    public static String normalised(String word) {
        return word.strip().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    static List<String> choices(Class<?> type) {
        return Stream.concat(Choices.of(type).stream().map(Choices::word), Choices.aliases(type).stream())
                .toList();
    }

    /** The record's constant DEFAULT. */
    static @Nullable Object defaultOf(Class<?> type) {
        for (Field field : type.getDeclaredFields()) {
            if (field.getName().equals("DEFAULT")) {
                try {
                    field.setAccessible(true);
                    return field.get(null);
                } catch (IllegalAccessException e) {
                    throw RecordType.rethrown(e);
                }
            }
        }
        return null;
    }

    /** The factory that takes a list, or the one that takes a word. */
    static Optional<Method> shorthand(Class<?> type, boolean ofList) {
        return Arrays.stream(type.getDeclaredMethods())
                .filter(method -> method.isAnnotationPresent(Shorthand.class))
                .filter(method -> (method.getParameterTypes()[0] == List.class) == ofList)
                .findFirst();
    }

    /** Calls a shorthand factory; a word that it refuses is tried once more in its plain spelling. */
    static Object call(Method factory, Object argument) {
        try {
            factory.setAccessible(true);
            return factory.invoke(null, argument);
        } catch (ReflectiveOperationException e) {
            if (argument instanceof String word && !plain(word).equals(word)) {
                return call(factory, plain(word));
            }
            throw RecordType.rethrown(e);
        }
    }

    /** In lower case, and with YAML's older words for true and false replaced. */
    static String plain(String word) {
        return switch (normalised(word)) {
            case "yes", "on" -> "true";
            case "no", "off" -> "false";
            default -> normalised(word);
        };
    }
}
