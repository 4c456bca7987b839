package org.icaflow.engine.settings;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.icaflow.base.BadInputException;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/**
 * Reads YAML into nodes that know their line. Scalars stay text until a setting's type says what they are, so that
 * subject 007 is no number.
 */
public final class Yaml {
    private static final int MAX_CHARACTERS = 3_000_000;
    private static final int MAX_DEPTH = 50;
    private static final int MAX_VALUES = 200_000;
    private static final Set<String> NULLS = Set.of("", "~", "null", "Null", "NULL");
    private static final Pattern LEADING_TABS = Pattern.compile("(?m)^\t+");

    /** Text copied from a web page has them where YAML needs spaces. */
    private static final Pattern NO_BREAK_SPACES = Pattern.compile("(?m)(^|[:,-])[ \u00A0]+");

    private record Anchored(Node node, int values) {}

    private final Iterator<Event> events;
    private final IntFunction<Origin> originOfLine;
    private final List<String> problems;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private int values;

    private Yaml(String text, IntFunction<Origin> originOfLine, List<String> problems) {
        String spaced = LEADING_TABS
                .matcher(NO_BREAK_SPACES
                        .matcher(text)
                        .replaceAll(gap -> gap.group().replace('\u00A0', ' ')))
                .replaceAll(tabs -> "  ".repeat(tabs.group().length()));
        // With its own small buffer, the parser takes quadratic time over a long value.
        this.events = new Parse(LoadSettings.builder()
                        .setBufferSize(spaced.length() + 2)
                        .build())
                .parseString(spaced)
                .iterator();
        this.originOfLine = originOfLine;
        this.problems = problems;
    }

    /**
     * @param problems takes the faults that do not stop the reading, such as a repeated key
     * @throws BadInputException if the text is no YAML
     */
    public static Node parse(String text, IntFunction<Origin> originOfLine, List<String> problems) {
        BadInputException.require(
                text.length() <= MAX_CHARACTERS,
                originOfLine
                        .apply(1)
                        .problem(
                                "the file is larger than 3 MB, the limit for YAML. List recordings in a manifest instead."));
        try {
            return new Yaml(text, originOfLine, problems).document();
        } catch (MarkedYamlEngineException e) {
            int line = e.getProblemMark().map(Mark::getLine).orElse(0) + 1;
            String advice =
                    ". Check this line and the one above for indentation, brackets and a space after each colon, and put text with : # * \\ or commas in 'single quotes'.";
            throw new BadInputException(originOfLine.apply(line).problem("not YAML: " + e.getProblem() + advice), e);
        } catch (YamlEngineException e) {
            throw new BadInputException(
                    originOfLine.apply(1).problem("not YAML: " + e.getMessage() + ". Save it as plain text."), e);
        }
    }

    private Node document() {
        Node document = Node.Scalar.NULL;
        while (events.hasNext()) {
            if (events.next() instanceof NodeEvent first) {
                Node node = node(first, 0);
                if (document.isNull()) {
                    document = node;
                } else if (!node.isNull()) {
                    problems.add(node.origin().problem("a second document follows '---'; keep one."));
                }
            }
        }
        return document;
    }

    private Node node(Event event, int depth) {
        Origin origin = originOf(event);
        if (depth > MAX_DEPTH) {
            throw new BadInputException(origin.problem("nested more than " + MAX_DEPTH + " deep; flatten it."));
        }
        if (event instanceof AliasEvent alias) {
            return resolve(alias, origin);
        }
        int before = values;
        count(1, origin);
        Node node = switch (event.getEventId()) {
            case MappingStart -> mapping(origin, depth);
            case SequenceStart -> sequence(origin, depth);
            default -> scalar((ScalarEvent) event, origin);
        };
        ((NodeEvent) event)
                .getAnchor()
                .ifPresent(anchor -> anchors.put(anchor.getValue(), new Anchored(node, values - before)));
        return node;
    }

    private Node resolve(AliasEvent alias, Origin origin) {
        Anchored anchored = anchors.get(alias.getAlias().getValue());
        if (anchored == null) {
            throw new BadInputException(origin.problem("*" + alias.getAlias().getValue()
                    + " names no anchor above it. If it is a file pattern, put it in quotes."));
        }
        count(anchored.values(), origin);
        return anchored.node();
    }

    private void count(int more, Origin origin) {
        values += more;
        if (values > MAX_VALUES) {
            throw new BadInputException(origin.problem(
                    "more than " + MAX_VALUES + " values, aliases included. List recordings in a manifest instead."));
        }
    }

    private static Node scalar(ScalarEvent event, Origin origin) {
        boolean isNull = event.isPlain() && NULLS.contains(event.getValue());
        return new Node.Scalar(event.getValue(), isNull ? Node.Kind.NULL : Node.Kind.TEXT, origin);
    }

    private Node sequence(Origin origin, int depth) {
        List<Node> items = new ArrayList<>();
        for (Event event = events.next(); event.getEventId() != Event.ID.SequenceEnd; event = events.next()) {
            items.add(node(event, depth + 1));
        }
        return new Node.Sequence(items, origin);
    }

    private Node mapping(Origin origin, int depth) {
        Map<String, Node> entries = new LinkedHashMap<>();
        Map<String, Node> merged = new LinkedHashMap<>();
        for (Event event = events.next(); event.getEventId() != Event.ID.MappingEnd; event = events.next()) {
            Origin keyOrigin = originOf(event);
            String key = node(event, depth + 1).inline();
            Node value = at(keyOrigin, node(events.next(), depth + 1));
            if (key.equals("<<") && value instanceof Node.Mapping shared) {
                merged.putAll(shared.entries());
            } else if (entries.putIfAbsent(key, value) != null) {
                problems.add(keyOrigin.problem("'" + key + "' is given twice; keep one."));
            }
        }
        merged.forEach(entries::putIfAbsent);
        return new Node.Mapping(entries, origin);
    }

    /** A value is blamed on its key's line, since a block starts on the next. */
    private static Node at(Origin origin, Node node) {
        if (node instanceof Node.Mapping mapping) {
            return new Node.Mapping(mapping.entries(), origin);
        }
        return node instanceof Node.Sequence sequence ? new Node.Sequence(sequence.items(), origin) : node;
    }

    private Origin originOf(Event event) {
        return originOfLine.apply(event.getStartMark().map(Mark::getLine).orElse(0) + 1);
    }
}
