package org.icaflow.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.icaflow.app.cli.Project;

/** Starts real programs in a folder. */
public record Shell(Path folder, Map<String, String> variables) {
    static final Path ICAFLOW = Path.of("icaflow").toAbsolutePath();

    /** Only there to end a test that hangs. */
    private static final long PATIENCE = TimeUnit.MINUTES.toNanos(10);

    record Started(Process process, Path out, Path err) implements AutoCloseable {
        Project.Result finish() throws Exception {
            try (Started running = this) {
                assertThat(running.process.waitFor(PATIENCE, TimeUnit.NANOSECONDS))
                        .as(said())
                        .isTrue();
                return new Project.Result(process.exitValue(), Files.readString(out), said());
            }
        }

        String said() throws IOException {
            return Files.readString(err);
        }

        /** The program must still be running when the condition comes true. */
        void await(Callable<Boolean> condition) throws Exception {
            long began = System.nanoTime();
            while (!condition.call() && process.isAlive() && System.nanoTime() - began < PATIENCE) {
                Thread.sleep(50);
            }
            assertThat(condition.call() && process.isAlive()).as(said()).isTrue();
        }

        @Override
        public void close() {
            process.destroyForcibly().onExit().join();
        }
    }

    public static Shell in(Path folder) {
        return new Shell(folder, Map.of());
    }

    public Shell with(String variable, Object value) {
        Map<String, String> more = new HashMap<>(variables);
        more.put(variable, value.toString());
        return new Shell(folder, more);
    }

    Started start(Object... words) throws IOException {
        Path out = Files.createTempFile(folder, "out", ".txt");
        Path err = Files.createTempFile(folder, "err", ".txt");
        ProcessBuilder builder = new ProcessBuilder(
                        Stream.of(words).map(Object::toString).toList())
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().keySet().removeIf(name -> name.matches("JAVA_OPTS|ICAFLOW_.*"));
        builder.environment().putAll(variables);
        return new Started(builder.start(), out, err);
    }

    public Project.Result run(Object... words) throws Exception {
        return start(words).finish();
    }
}
