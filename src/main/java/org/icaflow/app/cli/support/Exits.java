package org.icaflow.app.cli.support;

import java.io.PrintWriter;
import org.icaflow.app.run.ResultsNotWrittenException;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Spelling;
import org.icaflow.engine.Failures;
import org.icaflow.engine.store.StoreException;
import org.icaflow.engine.store.StoreInUseException;
import picocli.CommandLine;

/** The exit codes, and the message that goes with each failure. */
public final class Exits {
    public static final int DONE = 0;
    public static final int FAILED = 1;
    static final int BAD_INPUT = 2;
    static final int STORE_IN_USE = 3;

    private Exits() {}

    public static int of(Throwable thrown, PrintWriter err) {
        Throwable failure = Failures.unwrapped(thrown);
        if (System.getenv("ICAFLOW_TRACE") != null) {
            failure.printStackTrace(err);
        }
        if (failure instanceof BadInputException refusal) {
            refusal.warnings().forEach(warning -> err.println("warning: " + warning));
            ProblemList.lines(refusal.problems()).forEach(err::println);
            return BAD_INPUT;
        } else if (failure instanceof StoreInUseException
                || failure instanceof StoreException
                || failure instanceof ResultsNotWrittenException) {
            err.println("error: " + failure.getMessage());
            return failure instanceof StoreInUseException ? STORE_IN_USE : FAILED;
        }
        String advice = failure instanceof OutOfMemoryError
                ? ""
                : ". This is a fault in icaflow; finished units are kept. ICAFLOW_TRACE=1 shows where it happened.";
        err.println("error: " + Failures.explain(failure) + advice);
        return FAILED;
    }

    public static int ofUsage(CommandLine.ParameterException problem, PrintWriter err) {
        CommandLine command = problem.getCommandLine();
        if ("Missing required subcommand".equals(problem.getMessage())) {
            command.usage(err);
            return BAD_INPUT;
        }
        if (problem instanceof CommandLine.UnmatchedArgumentException unknown
                && command.getParent() == null
                && !unknown.isUnknownOption()) {
            String typed = unknown.getUnmatched().get(0);
            err.println("error: unknown command '" + typed + "' ("
                    + Spelling.advice(typed, command.getSubcommands().keySet()) + ")");
            return BAD_INPUT;
        }
        err.println("error: " + problem.getMessage());
        CommandLine.UnmatchedArgumentException.printSuggestions(problem, err);
        err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        return BAD_INPUT;
    }
}
