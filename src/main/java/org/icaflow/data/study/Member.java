package org.icaflow.data.study;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.icaflow.base.BadInputException;
import org.icaflow.base.ScopeValue;
import org.icaflow.engine.Given;
import org.icaflow.science.signal.Recording;
import org.jspecify.annotations.Nullable;

/**
 * One recording of a study.
 *
 * @param name as the user wrote it
 * @param label null where labels come from events, or there are none
 * @param source holds its {@link RecordingSource}
 * @param recording for checks on its header; units open their own from the source
 * @param covariates by column name as written; an empty text is a missing value
 * @param columns all that the listing says of it, the covariates included
 */
public record Member(
        String name,
        String subject,
        @Nullable String label,
        Given source,
        Recording recording,
        @Nullable String session,
        @Nullable String site,
        Map<String, String> covariates,
        Map<String, String> columns)
        implements ScopeValue {

    Member withSubject(String other) {
        return new Member(name, other, label, source, recording, session, site, covariates, columns);
    }

    /** Without the events of these indices. */
    Member without(List<Integer> events) {
        RecordingSource.Stored whole = (RecordingSource.Stored) source.value();
        RecordingSource.Stored rest =
                new RecordingSource.Stored(whole.files(), whole.hints(), whole.readerVersion(), events);
        return new Member(
                name,
                subject,
                label,
                Given.of(name, rest, source.files()),
                rest.narrowed(recording),
                session,
                site,
                covariates,
                columns);
    }

    /** Runs a check whose refusals go on from the recording's name, as in "has no channel Pz". */
    public <T> T checked(Supplier<T> check) {
        try {
            return check.get();
        } catch (BadInputException e) {
            throw new BadInputException(
                    e.problems().stream().map(problem -> name + " " + problem).toList());
        }
    }
}
