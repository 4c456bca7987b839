package org.icaflow.data.formats.bids;

import java.nio.file.Path;
import java.util.List;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Doc;
import org.icaflow.base.Shorthand;

/** Which recordings of a BIDS dataset make the study, and where their labels come from. */
public record BidsSettings(
        @Doc("The dataset's folder: the one that holds the sub-* folders.")
        Path folder,

        @Doc("Only recordings of these tasks. All, if empty.")
        List<String> task,

        @Doc("Only recordings of these sessions. All, if empty.")
        List<String> session,

        @Doc(
                "Where labels come from: task, session, events (events.tsv, with segment.events), or the name of a column of participants.tsv.")
        String label) {
    public static final BidsSettings DEFAULT = new BidsSettings(Path.of("."), List.of(), List.of(), "task");

    public BidsSettings {
        task = List.copyOf(task);
        session = List.copyOf(session);
        BadInputException.require(
                !label.isBlank(), "label must be task, session, events or a column of participants.tsv");
    }

    @Shorthand
    public static BidsSettings of(Path folder) {
        return new BidsSettings(folder, DEFAULT.task(), DEFAULT.session(), DEFAULT.label());
    }
}
