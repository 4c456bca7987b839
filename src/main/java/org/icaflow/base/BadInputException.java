package org.icaflow.base;

import java.util.List;
import java.util.stream.Stream;

/** Something the user can correct. Each problem says where, what, and what to do; none is shown with a stack trace. */
public final class BadInputException extends RuntimeException {
    private final List<String> problems;
    private List<String> warnings = List.of();

    public BadInputException(String problem) {
        this(List.of(problem));
    }

    public BadInputException(String problem, Throwable cause) {
        this(List.of(problem));
        initCause(cause);
    }

    public BadInputException(List<String> problems) {
        super(String.join("\n", problems));
        this.problems = List.copyOf(problems);
    }

    public List<String> problems() {
        return problems;
    }

    /** The warnings that came before the refusal and may explain it; they are shown above it. */
    public List<String> warnings() {
        return warnings;
    }

    /** This refusal, with warnings that came before it. */
    public BadInputException after(List<String> earlier) {
        warnings = Stream.concat(earlier.stream(), warnings.stream()).distinct().toList();
        return this;
    }

    /** Throws all the problems at once, if there are any. */
    public static void throwIfAny(List<String> problems) {
        if (!problems.isEmpty()) {
            throw new BadInputException(problems);
        }
    }

    public static void require(boolean condition, String problem) {
        if (!condition) {
            throw new BadInputException(problem);
        }
    }
}
