package org.icaflow.engine.walk;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.icaflow.base.BadInputException;
import org.icaflow.engine.settings.Node;
import org.icaflow.engine.settings.Origin;

/** The expressions of one route file. Camel's simple language can also call methods and read files; this part cannot. */
final class RouteExpressions {
    /** Each step that sets a value, and the word by which an expression reads it. */
    static final Map<String, String> SETTERS =
            Map.of("setHeader", "header", "setProperty", "exchangeProperty", "setVariable", "variable");

    private static final Set<String> LANGUAGES = Set.of("ref", "constant", "simple");
    private static final int MOST_ROUNDS = 1000;
    private static final String NAME = "[A-Za-z][\\w-]*";
    private static final Pattern VALUE =
            Pattern.compile("\\$\\{(?:body|routeId|(header|exchangeProperty|variable)s?\\.(" + NAME + "))}");
    private static final String TERM = "(?:" + VALUE + "|'[^'$\\\\{}]*'|-?\\d+(?:\\.\\d+)?|true|false|null)";
    private static final Pattern COMPARISON = Pattern.compile(
            TERM + "(?: +(?:[=!<>]=|[<>]|=~|!?(?:in|range|contains)|startsWith|endsWith) +" + TERM + ")?");

    private final Set<String> set = new HashSet<>();
    private final Map<String, Origin> read = new LinkedHashMap<>();

    RouteExpressions() {
        for (String own :
                List.of("SplitIndex", "SplitSize", "SplitComplete", "MulticastIndex", "LoopIndex", "LoopSize")) {
            set.add("exchangeProperty.Camel" + own);
        }
    }

    /** Camel takes {@code expression: {simple: {expression: X}}} for {@code simple: X}. */
    static Map<String, Node> inShortForm(Node.Mapping step) {
        Map<String, Node> entries = new LinkedHashMap<>(step.entries());
        if (step.get("expression") instanceof Node.Mapping inner) {
            entries.remove("expression");
            entries.putAll(inner.entries());
        }
        entries.replaceAll((key, value) -> LANGUAGES.contains(key)
                        && value instanceof Node.Mapping map
                        && map.entries().keySet().equals(Set.of("expression"))
                ? map.get("expression")
                : value);
        return entries;
    }

    Node declare(String setter, Node name) {
        BadInputException.require(
                name.inline().matches(NAME) && !name.inline().regionMatches(true, 0, "Camel", 0, 5),
                setter + " needs a name of letters, digits and hyphens that does not begin with Camel.");
        set.add(SETTERS.get(setter) + "." + name.inline());
        return name;
    }

    Node count(String key, Node rounds) {
        BadInputException.require(
                rounds.inline().matches("\\d{1,4}") && Integer.parseInt(rounds.inline()) <= MOST_ROUNDS,
                "a loop takes a whole number up to " + MOST_ROUNDS + ", as in constant: 2.");
        return rounds;
    }

    Node constant(String key, Node value) {
        requirePlain(key, value, value.inline());
        return value;
    }

    Node text(String key, Node text) {
        requirePlain(key, text, VALUE.matcher(text.inline()).replaceAll(""));
        return noteReads(text);
    }

    Node condition(String key, Node condition) {
        for (String comparison : condition.inline().strip().split(" +(&&|\\|\\|) +", -1)) {
            BadInputException.require(
                    COMPARISON.matcher(comparison).matches(),
                    "a condition compares ${header.NAME}, ${exchangeProperty.NAME} or ${variable.NAME} with a number or a"
                            + " 'text', and joins such comparisons with && or ||. This is none: " + comparison);
        }
        return noteReads(condition);
    }

    /** A problem for each value that is read and never set. A condition on it would skip its steps everywhere. */
    List<String> unset() {
        return read.entrySet().stream()
                .filter(value -> !set.contains(value.getKey()))
                .map(
                        value -> value.getValue()
                                .problem(
                                        "${" + value.getKey() + "} is always empty: no step of the route"
                                                + " sets it, and icaflow sets none. Set it first, or choose by the pipeline's settings."))
                .toList();
    }

    private Node noteReads(Node expression) {
        VALUE.matcher(expression.inline())
                .results()
                .filter(value -> value.group(1) != null)
                .forEach(value -> read.putIfAbsent(value.group(1) + "." + value.group(2), expression.origin()));
        return expression;
    }

    private static void requirePlain(String key, Node value, String rest) {
        BadInputException.require(
                value instanceof Node.Scalar && !rest.matches("(?s).*([${}]|resource:).*"),
                key + " takes plain text, and in simple or a message also ${body}, ${routeId}, ${header.NAME},"
                        + " ${exchangeProperty.NAME} and ${variable.NAME}. This is more: " + value.inline());
    }
}
