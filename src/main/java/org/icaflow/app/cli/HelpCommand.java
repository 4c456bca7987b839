package org.icaflow.app.cli;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.icaflow.analysis.pipeline.DocumentedKey;
import org.icaflow.app.cli.support.Common;
import org.icaflow.app.cli.support.Exits;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Spelling;
import org.icaflow.engine.settings.Declarations;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "help", description = "Explains a key of the pipeline file, or a command.")
final class HelpCommand implements Callable<Integer> {
    private static final int WIDTH = 76;

    @Parameters(
            arity = "0..1",
            paramLabel = "KEY",
            description =
                    "A key such as segment.reject, a section such as preprocess, a command, or a word to look for."
                            + " Without it, the commands and the top-level keys are listed.")
    private @Nullable String topic;

    @Mixin
    private Common common;

    @Override
    public Integer call() {
        CommandLine program = Main.commandLine();
        CommandLine command = program.getSubcommands().get(topic);
        if (topic == null) {
            List<DocumentedKey> top = DocumentedKey.top();
            String names = top.stream().map(DocumentedKey::key).collect(Collectors.joining(", "));
            common.print(
                    top,
                    () -> usage(program) + "\nKeys of a pipeline file, each explained by 'icaflow help KEY':\n"
                            + indented(names));
        } else if (command != null) {
            common.out().print(usage(command));
        } else {
            List<DocumentedKey> keys = find(topic);
            common.print(keys, () -> keys.stream().map(HelpCommand::explain).collect(Collectors.joining("\n")));
        }
        return Exits.DONE;
    }

    private static String usage(CommandLine command) {
        return command.getUsageMessage(CommandLine.Help.Ansi.OFF);
    }

    /** The key of that path; or else the keys that end in it; or else those whose text holds it. */
    private static List<DocumentedKey> find(String topic) {
        String wanted = plain(topic);
        List<DocumentedKey> all = DocumentedKey.top().stream()
                .flatMap(DocumentedKey::withDescendants)
                .toList();
        Optional<List<DocumentedKey>> found = Stream.of(
                        all.stream().filter(key -> plain(key.key()).equals(wanted)),
                        all.stream().filter(key -> plain(key.key()).endsWith("." + wanted)),
                        all.stream().filter(key -> mentions(key, topic)))
                .map(Stream::toList)
                .filter(keys -> !keys.isEmpty())
                .findFirst();
        return found.orElseThrow(() -> new BadInputException("There is no key or command '" + topic + "'. "
                + Spelling.nearest(
                                wanted,
                                all.stream().map(key -> plain(key.key())).toList())
                        .map(near -> "Did you mean '" + near + "'?")
                        .orElse("'icaflow help' lists them.")));
    }

    /** So that select.size, select[].size and the select.0.size of --set are one key. */
    private static String plain(String path) {
        return Declarations.normalised(path).replaceAll("\\[\\d*]|\\.\\d+(?=\\.|$)", "");
    }

    private static boolean mentions(DocumentedKey key, String word) {
        return (key.meaning() + " " + key.choices()).toLowerCase(Locale.ROOT).contains(word.toLowerCase(Locale.ROOT));
    }

    /** The key, and those directly under it. */
    private static String explain(DocumentedKey key) {
        return Stream.concat(Stream.of(key), key.keys().stream())
                .map(HelpCommand::entry)
                .collect(Collectors.joining("\n"));
    }

    private static String entry(DocumentedKey key) {
        return key.key() + "\n" + indented(key.meaning())
                + (key.choices().isEmpty() ? "" : indented("Takes: " + String.join(", ", key.choices())))
                + (key.byDefault().isEmpty() ? "" : indented("Default: " + key.byDefault()));
    }

    private static String indented(String text) {
        return text.replaceAll("(\\S.{0," + (WIDTH - 1) + "}|\\S+)(?: +|$)", "$1\n")
                .indent(4);
    }
}
