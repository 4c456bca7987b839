package org.icaflow.base;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The members of an enum or of a {@link Choice}, for the code that reads and writes settings and artifacts. */
public final class Choices {
    private Choices() {}

    public static boolean isSet(Class<?> type) {
        return type.isEnum() || Choice.class.isAssignableFrom(type);
    }

    public static List<?> of(Class<?> type) {
        try {
            return type.isEnum()
                    ? List.of(type.getEnumConstants())
                    : (List<?>) type.getMethod("all").invoke(null);
        } catch (ReflectiveOperationException e) {
            throw RecordType.rethrown(e);
        }
    }

    /** The member that has this word or alias. */
    public static Optional<?> named(Class<?> type, String word) {
        return of(type).stream()
                .filter(member -> word(member).equals(word)
                        || (member instanceof Aliased aliased
                                && aliased.aliases().contains(word)))
                .findFirst();
    }

    /** The aliases of all members. */
    public static List<String> aliases(Class<?> type) {
        return of(type).stream()
                .flatMap(member -> member instanceof Aliased aliased ? aliased.aliases().stream() : Stream.empty())
                .toList();
    }

    /** As users spell it. */
    public static String word(Object member) {
        return member instanceof Choice choice ? choice.word() : Words.of((Enum<?>) member);
    }

    /** As artifacts spell it. */
    public static String storedName(Object member) {
        return member instanceof Enum<?> constant
                ? constant.name()
                : word(member).toUpperCase(Locale.ROOT).replace('-', '_');
    }
}
