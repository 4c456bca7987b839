package org.icaflow.spi;

/**
 * A stage of your own. It learns a model from a fold's training rows, and with it changes the columns of training and
 * test rows alike. It is found by {@link java.util.ServiceLoader}, and a route calls it as {@code stage:NAME}.
 *
 * <p>Both methods must depend on their arguments alone: their results are stored and reused, and they are called from
 * many threads and, on a cluster, in other JVMs.
 *
 * @param <S> its settings, read from the pipeline's {@code stages: {NAME: {...}}}. A constant {@code DEFAULT} of the
 *     record fills in what is left out, and its constructor may refuse with an {@link IllegalArgumentException}.
 * @param <M> its model: a record of numbers, booleans, strings, enums, and arrays, lists and records of these
 */
public interface TableStage<S extends Record, M extends Record> {
    /** Lower-case letters, digits and hyphens. */
    String name();

    Class<S> settingsType();

    Class<M> modelType();

    M fit(S settings, TrainingRows training);

    /** Gives a table of the same rows. A row's new values must not depend on the other rows. */
    Table apply(S settings, M model, Table table);
}
