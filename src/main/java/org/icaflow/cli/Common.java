package org.icaflow.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.icaflow.settings.Json;
import org.icaflow.settings.Nodes;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that every command takes, and its two streams: results go out, progress and warnings to err. */
final class Common {
    @Option(names = "--store", paramLabel = "DIR", description = "The store's folder. Default: .icaflow")
    Path store = Path.of(".icaflow");

    @Option(names = "--json", description = "Prints the facts as JSON.")
    boolean json;

    @Spec(Spec.Target.MIXEE)
    private CommandLine.Model.CommandSpec command;

    PrintWriter out() {
        return command.commandLine().getOut();
    }

    PrintWriter err() {
        return command.commandLine().getErr();
    }

    /** @param facts a record, or a list of them */
    void print(Object facts, Supplier<String> forPeople) {
        out().print(json ? Json.pretty(Nodes.facts(facts)) : forPeople.get());
        out().flush();
    }

    void warn(String warning) {
        err().println("warning: " + warning);
    }
}
