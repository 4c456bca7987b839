package org.icaflow.engine.settings;

import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Choices;
import org.icaflow.base.Spelling;

/** Reads one word or number as a setting's type. A refusal's message goes on from the setting's key. */
final class Scalars {

    private Scalars() {}

    static Object read(Class<?> type, Node.Scalar scalar) {
        String text = scalar.text();
        if (type == String.class) {
            return text;
        } else if (type == Path.class) {
            return path(text, scalar.origin());
        } else if (type == FilePattern.class) {
            return FilePattern.of(portable(text), scalar.origin().folder());
        } else if (Choices.isSet(type)) {
            return choice(type, text);
        } else if (type == boolean.class || type == Boolean.class) {
            String word = Declarations.plain(text);
            BadInputException.require(
                    word.equals("true") || word.equals("false"), "must be true or false, not '" + text + "'");
            return word.equals("true");
        }
        return number(type, text);
    }

    private static Object choice(Class<?> type, String text) {
        return Choices.named(type, Declarations.normalised(text))
                .orElseThrow(() -> new BadInputException(
                        "cannot be '" + text + "' (" + Spelling.advice(text, Declarations.choices(type)) + ")"));
    }

    private static Object number(Class<?> type, String text) {
        boolean whole = type != double.class && type != Double.class;
        try {
            BigDecimal number = new BigDecimal(text.strip());
            if (whole) {
                return type == long.class || type == Long.class
                        ? (Object) number.longValueExact()
                        : (Object) number.intValueExact();
            }
            BadInputException.require(Double.isFinite(number.doubleValue()), "is too large: " + text);
            return number.doubleValue();
        } catch (NumberFormatException | ArithmeticException e) {
            String kind = whole ? "a whole number of ordinary size" : "a number, such as 0.5";
            throw new BadInputException("must be " + kind + ", not '" + text + "'", e);
        }
    }

    private static String portable(String path) {
        String slashed = path.replace('\\', '/');
        return slashed.startsWith("~/") ? System.getProperty("user.home") + slashed.substring(1) : slashed;
    }

    private static Path path(String text, Origin origin) {
        try {
            return origin.folder().resolve(portable(text)).toAbsolutePath().normalize();
        } catch (InvalidPathException e) {
            throw new BadInputException("is no path on this system: " + e.getReason(), e);
        }
    }
}
