package org.icaflow.app.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.icaflow.app.cli.record.CompareCommand;
import org.icaflow.app.cli.record.DiffCommand;
import org.icaflow.app.cli.record.ExportCommand;
import org.icaflow.app.cli.record.GcCommand;
import org.icaflow.app.cli.record.LineageCommand;
import org.icaflow.app.cli.record.MergeCommand;
import org.icaflow.app.cli.record.PinCommand;
import org.icaflow.app.cli.record.ReplayCommand;
import org.icaflow.app.cli.record.RunsCommand;
import org.icaflow.app.cli.record.ShowCommand;
import org.icaflow.app.cli.record.SqlCommand;
import org.icaflow.app.cli.record.UnpinCommand;
import org.icaflow.app.cli.record.VerifyCommand;
import org.icaflow.app.cli.support.Exits;
import org.icaflow.app.cli.support.Terminal;
import org.icaflow.app.run.Environment;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The command line. */
@Command(
        name = "icaflow",
        description =
                "Tells whether the classes of an EEG study can be told apart in a new person, and by which features.",
        footer = "%nStart with: icaflow init FOLDER-OF-RECORDINGS%nWithout data: icaflow run pipelines/demo.yaml",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Main.Version.class)
public final class Main {
    private static final List<Class<?>> COMMANDS = List.of(
            RunCommand.class,
            PlanCommand.class,
            ResumeCommand.class,
            RunsCommand.class,
            ShowCommand.class,
            DiffCommand.class,
            CompareCommand.class,
            LineageCommand.class,
            ReplayCommand.class,
            VerifyCommand.class,
            GcCommand.class,
            PinCommand.class,
            UnpinCommand.class,
            MergeCommand.class,
            ExportCommand.class,
            SqlCommand.class,
            UiCommand.class,
            PredictCommand.class,
            InitCommand.class,
            InspectCommand.class,
            SchemaCommand.class,
            HelpCommand.class);

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            Environment environment = Environment.current();
            return new String[] {"icaflow " + environment.icaflow() + " (commit " + environment.commit() + ")"};
        }
    }

    private Main() {}

    public static void main(String[] args) {
        System.exit(run(utf8(FileDescriptor.out), utf8(FileDescriptor.err), args));
    }

    /** Gives the exit code. */
    public static int run(PrintWriter results, PrintWriter messages, String... args) {
        PrintWriter out = new Terminal(results);
        PrintWriter err = new Terminal(messages);
        try {
            return commandLine(args)
                    .setOut(out)
                    .setErr(err)
                    .setColorScheme(CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF))
                    .setExpandAtFiles(false)
                    .setCaseInsensitiveEnumValuesAllowed(true)
                    .setParameterExceptionHandler((problem, given) -> Exits.ofUsage(problem, err))
                    .setExecutionExceptionHandler((failure, command, parsed) -> Exits.of(failure, err))
                    .execute(args);
        } catch (VirtualMachineError | LinkageError e) {
            return Exits.of(e, err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    /** With only the command that is named, if one is: describing them all to picocli takes a tenth of a second. */
    static CommandLine commandLine(String... args) {
        List<Class<?>> named = COMMANDS.stream()
                .filter(command -> args.length > 0
                        && command.getAnnotation(Command.class).name().equals(args[0]))
                .toList();
        CommandLine line = new CommandLine(new Main());
        (named.isEmpty() ? COMMANDS : named).forEach(line::addSubcommand);
        return line;
    }

    private static PrintWriter utf8(FileDescriptor stream) {
        return new PrintWriter(new FileOutputStream(stream), true, StandardCharsets.UTF_8);
    }
}
