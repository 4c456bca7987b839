package org.icaflow.app.cli.support;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.icaflow.app.run.Launcher;
import org.icaflow.app.run.Outcome;
import org.icaflow.app.run.Plan;
import org.icaflow.app.run.RunSummary;
import org.icaflow.app.run.Runner;
import org.icaflow.app.run.Watcher;
import org.icaflow.base.StageCount;
import org.icaflow.base.Words;
import org.icaflow.engine.Unit;
import org.icaflow.engine.Workers;
import org.icaflow.engine.store.UnitRecord;
import org.jspecify.annotations.Nullable;

/** Shows a run: one line that keeps changing on a terminal, plain lines elsewhere, and the results at the end. */
public final class Progress implements Watcher, AutoCloseable {
    private static final long LINE_INTERVAL = TimeUnit.SECONDS.toNanos(10);
    private static final long REDRAW_INTERVAL = TimeUnit.MILLISECONDS.toNanos(100);
    private static final int BAR = 16;
    private static final int WIDTH = 79;

    /** The launcher says whether standard error is a terminal, which Java cannot tell. */
    private final boolean terminal = Boolean.getBoolean("icaflow.terminal");

    private final Common common;
    private final List<String> said = new ArrayList<>();
    private @Nullable Tally tally;
    private long lastShown = System.nanoTime();
    private boolean drawn;

    public Progress(Common common) {
        this.common = common;
    }

    @Override
    public synchronized void started(String run, Plan plan, int capacity) {
        Tally counts = new Tally(plan, capacity);
        tally = counts;
        said.addAll(plan.warnings());
        plan.warnings().forEach(common::warn);
        plan.forecasts().forEach(common::warn);
        common.err()
                .println("Run " + run + ": " + Words.count(counts.planned(), "unit") + ", "
                        + (counts.toCompute() == 0
                                ? "all in the store."
                                : "up to " + counts.toCompute() + " to compute."));
    }

    @Override
    public synchronized void ended(UnitRecord unit) {
        if (tally != null) {
            boolean stageDone = tally.add(unit);
            show(tally, tally.describe(unit.stage()), stageDone);
        }
    }

    @Override
    public synchronized void advanced(Unit<?> unit, String progress) {
        if (tally != null) {
            show(tally, unit.stage().name() + ": " + progress, false);
        }
    }

    @Override
    public synchronized void logged(String line) {
        clearLine();
        common.err().println(line);
    }

    public Runner runner(Supplier<Workers> workers) {
        return new Runner(common.store, workers, this, this::interrupted);
    }

    private synchronized void interrupted(String run) {
        close();
        common.err()
                .println("Run " + run + " was interrupted. Finished units are kept: go on with '" + resume()
                        + "', or the same command.");
    }

    private void show(Tally counts, String doing, boolean worthALine) {
        long now = System.nanoTime();
        if (counts.toCompute() == 0
                || (!worthALine && now - lastShown < (terminal ? REDRAW_INTERVAL : LINE_INTERVAL))) {
            return;
        }
        lastShown = now;
        String left = timeLeft(counts.leastSecondsLeft());
        String state = counts.ended() + "/" + counts.planned() + left + "  " + doing;
        if (terminal) {
            int filled = Math.min(BAR, BAR * counts.ended() / counts.planned());
            String line = "[" + "#".repeat(filled) + "-".repeat(BAR - filled) + "] " + state;
            Terminal.redraw(common.err(), line.substring(0, Math.min(WIDTH, line.length())));
            drawn = true;
        } else {
            common.err()
                    .println("  " + doing + " (" + counts.ended() + "/" + counts.planned() + " in all" + left + ")");
        }
    }

    private static String timeLeft(double seconds) {
        long minutes = (long) seconds / 60;
        return minutes < 2 ? "" : ", at least " + (minutes < 120 ? minutes + " min" : minutes / 60 + " h") + " left";
    }

    /** Prints the results, and gives the exit code. */
    public int conclude(Outcome outcome) {
        close();
        RunSummary summary = outcome.summary();
        said.addAll(outcome.cautions());
        summary.warnings().stream().filter(warning -> !said.contains(warning)).forEach(common::warn);
        common.print(
                summary, () -> (outcome.tables().isEmpty() ? "" : "\n" + outcome.tables()) + summary.finding() + "\n");
        outcome.cautions().forEach(common::warn);
        summary.failures().forEach(failure -> common.err().println("error: " + failure));
        long executed =
                summary.stages().stream().mapToLong(StageCount::executed).sum();
        long reused = summary.stages().stream().mapToLong(StageCount::reused).sum();
        String counts =
                String.format(Locale.ROOT, "%.1f s: %d executed, %d reused.", summary.seconds(), executed, reused);
        if (!summary.failures().isEmpty()) {
            common.err()
                    .println("Run " + summary.id() + " failed after " + counts
                            + " Fix the cause and give the same command; finished units are kept. '" + resume()
                            + "' goes on too, but with the old settings.");
            return Exits.FAILED;
        }
        Path here = Path.of("").toAbsolutePath();
        Path folder = outcome.folder().startsWith(here) ? here.relativize(outcome.folder()) : outcome.folder();
        boolean hasReport =
                summary.files().stream().anyMatch(file -> file.path().equals("report.html"));
        common.err()
                .println("Run " + summary.id() + " done in " + counts + " See "
                        + folder.resolve(hasReport ? "report.html" : "run.json"));
        common.err().println("Next: " + next(summary));
        return Exits.DONE;
    }

    private String next(RunSummary summary) {
        if (summary.until() != null) {
            return "the same command without --until finishes the run.";
        }
        String export = command("export " + summary.id()) + " packs the run for a reviewer";
        return summary.stages().stream().noneMatch(count -> count.stage().equals("classify"))
                ? export + "."
                : export + ", and " + command("predict " + summary.id() + " FILE...") + " applies its model.";
    }

    private String resume() {
        return command("resume");
    }

    private String command(String words) {
        return Launcher.command(words, common.store);
    }

    @Override
    public synchronized void close() {
        tally = null;
        clearLine();
    }

    private void clearLine() {
        if (drawn) {
            Terminal.redraw(common.err(), "");
            drawn = false;
        }
    }
}
