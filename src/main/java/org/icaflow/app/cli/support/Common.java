package org.icaflow.app.cli.support;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.icaflow.engine.settings.Json;
import org.icaflow.engine.settings.Nodes;
import org.icaflow.engine.store.Store;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that every command takes, and its two streams: results go out, progress and warnings to err. */
public final class Common {
    @Option(names = "--store", paramLabel = "DIR", description = "The store's folder. Default: .icaflow")
    public Path store = Path.of(".icaflow");

    @Option(names = "--json", description = "Prints the facts as JSON.")
    public boolean json;

    @Spec(Spec.Target.MIXEE)
    private CommandLine.Model.CommandSpec command;

    public PrintWriter out() {
        return command.commandLine().getOut();
    }

    public PrintWriter err() {
        return command.commandLine().getErr();
    }

    /** @param facts a record, or a list of them */
    public void print(Object facts, Supplier<String> forPeople) {
        out().print(json ? Json.pretty(Nodes.facts(facts)) : forPeople.get());
        out().flush();
    }

    /** As it is now, whoever is writing to it. It warns if the store has lost runs. */
    public Store readStore() {
        return Store.read(store, this::warn);
    }

    public void warn(String warning) {
        err().println("warning: " + warning);
    }
}
