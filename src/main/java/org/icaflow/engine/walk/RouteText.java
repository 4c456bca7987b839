package org.icaflow.engine.walk;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Spelling;
import org.icaflow.engine.Catalog;
import org.icaflow.engine.settings.Json;
import org.icaflow.engine.settings.Node;
import org.icaflow.engine.settings.Nodes;
import org.icaflow.engine.settings.Origin;
import org.icaflow.engine.settings.Yaml;

/**
 * Reads a route file, and lets through only the part of Camel that works as Camel documents it. That part names no class
 * and no file, so a route of someone else's is safe to run. Camel is given what was checked, not the file, since two
 * parsers need not agree on a text.
 */
final class RouteText {
    static final String START = "direct:start";

    /** An endpoint's parameter: the index of its {@link #place}. */
    static final String PLACE = "place";

    private static final Set<String> REMARKS = Set.of("description", "note", "group");
    private static final Set<String> SWITCHES =
            Set.of("disabled", "parallelProcessing", "shareUnitOfWork", "synchronous");

    private static final String NO_FAILURE =
            "would never see a failure. A failed unit is recorded and stops only the units"
                    + " that read it, and 'icaflow resume' tries it again";

    /** Why the patterns that people reach for cannot work here. */
    private static final Map<String, String> REASONS = Map.ofEntries(
            Map.entry("onException", NO_FAILURE),
            Map.entry("errorHandler", NO_FAILURE),
            Map.entry("doTry", NO_FAILURE),
            Map.entry("circuitBreaker", NO_FAILURE),
            Map.entry("stopOnException", NO_FAILURE),
            Map.entry(
                    "streaming",
                    "would join the branches in the order in which they end, and so put labels on the wrong rows"),
            Map.entry("parallelAggregate", "would join several branches at once, and lose some"),
            Map.entry("timeout", "would drop the slow branches, so that a result would rest on a part of the data"),
            Map.entry("wireTap", "would lose all that its branch makes. A multicast keeps it"),
            Map.entry("copy", "would lose what all rounds but the last make"),
            Map.entry("setBody", "would replace the message, which carries all that was made"),
            Map.entry("transform", "would replace the message, which carries all that was made"));

    /** What checks the value of a key, given the key, and gives what Camel is to see. */
    private interface Rule extends BiFunction<String, Node, Node> {}

    private final Catalog catalog;
    private final List<String> problems = new ArrayList<>();
    private final List<Origin> places = new ArrayList<>();
    private final Set<String> stages = new HashSet<>();
    private final RouteExpressions expressions = new RouteExpressions();

    /** By its direct: endpoint, what each route sends to and where it says so. */
    private final Map<String, Map<String, Origin>> sends = new LinkedHashMap<>();

    private Map<String, Origin> sendsOfThisRoute = new HashMap<>();
    private final String checked;

    /** @throws BadInputException with every fault and its line */
    RouteText(String name, String yaml, Catalog catalog) {
        this.catalog = catalog;
        Node file = Yaml.parse(yaml, line -> new Origin(name + ":" + line, Path.of("")), problems);
        checked = Json.compact(each("a route file", file, Map.of("route", this::route, "from", this::from)));
        problems.addAll(expressions.unset());
        BadInputException.throwIfAny(problems.stream().distinct().toList());
        BadInputException.require(sends.containsKey(START), name + ": the first route must be from " + START + ".");
        follow(START, new HashSet<>(), new HashSet<>());
    }

    /** JSON, which is YAML too. */
    String checked() {
        return checked;
    }

    Set<String> stages() {
        return stages;
    }

    Origin place(int index) {
        return places.get(index);
    }

    private Node route(String key, Node route) {
        sendsOfThisRoute = new LinkedHashMap<>();
        return keys(key, route, Map.of("from", this::from, "steps", this::steps), "from");
    }

    private Node from(String key, Node from) {
        Node.Mapping spelled = withUri(from);
        String uri = spelled.get("uri").inline();
        require(uri.matches("direct:[\\w.-]+"), from, "a route starts from direct:NAME, not from " + uri);
        sendsOfThisRoute = new LinkedHashMap<>();
        require(
                sends.putIfAbsent(uri, sendsOfThisRoute) == null,
                from,
                "there are two routes from " + uri + ". Rename one");
        return keys(key, spelled, Map.of("uri", this::word, "steps", this::steps));
    }

    private Node steps(String key, Node steps) {
        Map<String, Rule> kinds = new LinkedHashMap<>();
        kinds.put("to", (kind, to) -> keys(kind, withUri(to), Map.of("uri", this::target), "uri"));
        kinds.put(
                "split",
                (kind, split) -> gathered(kind, split, Map.of("ref", this::fanout, "steps", this::steps), "ref"));
        kinds.put("multicast", (kind, all) -> gathered(kind, all, Map.of("steps", this::steps), "steps"));
        kinds.put("recipientList", (kind, all) -> gathered(kind, all, Map.of("constant", this::targets), "constant"));
        for (String group : List.of("pipeline", "step")) {
            kinds.put(group, (kind, inner) -> keys(kind, inner, Map.of("steps", this::steps)));
        }
        kinds.put(
                "choice",
                (kind, choice) -> keys(
                        kind,
                        choice,
                        Map.of(
                                "when", (when, cases) -> items(when, cases, this::conditional),
                                "otherwise",
                                        (otherwise, rest) -> keys(otherwise, rest, Map.of("steps", this::steps)))));
        kinds.put("filter", this::conditional);
        kinds.put(
                "loop",
                (kind, loop) ->
                        keys(kind, loop, Map.of("constant", expressions::count, "steps", this::steps), "constant"));
        kinds.put("log", this::log);
        kinds.put(
                "delay",
                (kind, delay) ->
                        keys(kind, delay, Map.of("constant", this::word, "asyncDelayed", this::word), "constant"));
        for (String setter : RouteExpressions.SETTERS.keySet()) {
            kinds.put(
                    setter,
                    (kind, set) -> keys(
                            kind,
                            set,
                            Map.of(
                                    "name", (name, value) -> expressions.declare(kind, value),
                                    "constant", expressions::constant,
                                    "simple", expressions::text),
                            "name"));
        }
        return each(key, steps, kinds);
    }

    private Node conditional(String key, Node step) {
        return keys(
                key,
                step,
                Map.of("simple", expressions::condition, "constant", expressions::constant, "steps", this::steps));
    }

    private Node log(String key, Node step) {
        Node spelled = step instanceof Node.Scalar ? new Node.Mapping(Map.of("message", step), step.origin()) : step;
        return keys(
                key,
                spelled,
                Map.of("message", expressions::text, "loggingLevel", this::word, "logName", this::word),
                "message");
    }

    /** With Camel's own default, all that the branches made would be lost without a word, and they would take turns. */
    private Node gathered(String key, Node step, Map<String, Rule> own, String needed) {
        Map<String, Rule> rules = new HashMap<>(own);
        rules.put("aggregationStrategy", (strategy, name) -> {
            require(
                    name.inline().matches("(#|#bean:)?" + Gather.NAME),
                    name,
                    "branches can only be joined by " + Gather.NAME);
            return name;
        });
        Node.Mapping checked = keys(key, step, rules, needed).with("aggregationStrategy", Node.text(Gather.NAME));
        return checked.get("parallelProcessing").isNull()
                ? checked.with("parallelProcessing", Nodes.of(true))
                : checked;
    }

    private Node fanout(String key, Node name) {
        return Node.text(catalog.fanout(name.inline()).name());
    }

    private Node targets(String key, Node list) {
        return Node.text(Stream.of(list.inline().split(",", -1))
                .map(uri -> target(key, new Node.Scalar(uri.strip(), Node.Kind.TEXT, list.origin()))
                        .inline())
                .collect(Collectors.joining(",")));
    }

    private Node target(String key, Node written) {
        String uri = written.inline().replace("://", ":");
        BadInputException.require(
                uri.matches("(direct|stage|branch|publish):[\\w.-]+"),
                "a route cannot send to " + uri
                        + ". Write stage:NAME, branch:NAME, publish:NAME or direct:NAME, without options.");
        String name = uri.substring(uri.indexOf(':') + 1);
        switch (uri.substring(0, uri.indexOf(':'))) {
            case "stage" -> stages.add(catalog.stage(name).name());
            case "branch" -> catalog.fanout(name);
            case "publish" -> catalog.requirePublisher(name);
            default -> {
                sendsOfThisRoute.putIfAbsent(uri, written.origin());
                return Node.text(uri);
            }
        }
        places.add(written.origin());
        return Node.text(uri + "?" + PLACE + "=" + (places.size() - 1));
    }

    /** An endpoint may be a word, a map with its uri, or a map with its component and parameters. */
    private static Node.Mapping withUri(Node endpoint) {
        Node.Mapping map = endpoint instanceof Node.Mapping given
                ? given
                : new Node.Mapping(Map.of("uri", endpoint), endpoint.origin());
        String uri = map.get("uri").inline().replace("://", ":");
        if (map.get("parameters") instanceof Node.Mapping parameters
                && Set.of("name").containsAll(parameters.entries().keySet())) {
            uri += parameters.entries().isEmpty()
                    ? ""
                    : ":" + parameters.get("name").inline();
            map = map.without("parameters");
        }
        return map.get("uri").isNull()
                ? map
                : map.with(
                        "uri",
                        new Node.Scalar(uri, Node.Kind.TEXT, map.get("uri").origin()));
    }

    private Node word(String key, Node word) {
        BadInputException.require(
                word.inline().matches("[\\p{L}\\p{N}_ .:-]+"),
                key + " must be a plain word, not " + word.inline() + ".");
        return word;
    }

    /** A list whose items each have one key, which says what kind of thing the item is. */
    private Node each(String key, Node list, Map<String, Rule> kinds) {
        return items(key, list, (unused, item) -> {
            if (!(item instanceof Node.Mapping one) || one.entries().size() != 1) {
                require(
                        false,
                        item,
                        "each item of " + key + " needs one key, as in '- to: stage:NAME'. Check the indentation");
                return item;
            }
            String kind = one.entries().keySet().iterator().next();
            return one.with(kind, apply(key, kind, one.get(kind), kinds));
        });
    }

    private Node items(String key, Node list, Rule rule) {
        if (list instanceof Node.Sequence sequence) {
            return new Node.Sequence(
                    sequence.items().stream().map(item -> rule.apply(key, item)).toList(), list.origin());
        }
        require(false, list, key + " must be a list, with a dash before each item");
        return list;
    }

    private Node.Mapping keys(String owner, Node step, Map<String, Rule> own, String... needed) {
        if (!(step instanceof Node.Mapping map)) {
            require(false, step, owner + " needs keys below it. Compare with a shipped route");
            return Node.Mapping.EMPTY;
        }
        Map<String, Rule> rules = new HashMap<>(own);
        Stream.concat(Stream.of("id"), SWITCHES.stream()).forEach(key -> rules.put(key, this::word));
        Map<String, Node> kept = new LinkedHashMap<>();
        int problemsBefore = problems.size();
        RouteExpressions.inShortForm(map).forEach((key, value) -> {
            boolean turnedOff = REASONS.containsKey(key) && Set.of("false", "0").contains(value.inline());
            if (!REMARKS.contains(key) && !turnedOff) {
                kept.put(key, apply(owner, key, value, rules));
            }
        });
        for (String key : needed) {
            require(kept.containsKey(key) || problems.size() > problemsBefore, step, owner + " needs the key " + key);
        }
        return new Node.Mapping(kept, step.origin());
    }

    private Node apply(String owner, String key, Node value, Map<String, Rule> rules) {
        Rule rule = rules.get(key);
        if (rule == null) {
            List<String> known = rules.keySet().stream().sorted().toList();
            require(
                    false,
                    value,
                    REASONS.containsKey(key)
                            ? key + " " + REASONS.get(key) + ". Remove it"
                            : "icaflow does not run '" + key + "' in " + owner + " (" + Spelling.advice(key, known)
                                    + ")");
            return value;
        }
        try {
            return rule.apply(key, value);
        } catch (BadInputException e) {
            e.problems().forEach(problem -> problems.add(value.origin().problem(problem)));
            return value;
        }
    }

    private void follow(String uri, Set<String> entered, Set<String> done) {
        entered.add(uri);
        sends.getOrDefault(uri, Map.of()).forEach((next, origin) -> {
            BadInputException.require(
                    sends.containsKey(next),
                    origin.problem(
                            "no route starts from " + next + " (" + Spelling.advice(next, sends.keySet()) + ")"));
            BadInputException.require(
                    !entered.contains(next),
                    origin.problem(next + " leads back to itself, so the route would never end."));
            if (done.add(next)) {
                follow(next, entered, done);
            }
        });
        entered.remove(uri);
    }

    private void require(boolean holds, Node at, String problem) {
        if (!holds) {
            problems.add(at.origin().problem(problem + "."));
        }
    }
}
