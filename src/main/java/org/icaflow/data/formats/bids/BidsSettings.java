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

        @Doc("Only recordings of these runs. All, if empty.")
        List<String> run,

        @Doc("Only recordings of these acquisitions. All, if empty.")
        List<String> acq,

        @Doc(
                "Where labels come from: task, session, run, acq, events (events.tsv, with segment.events), or a column of participants.tsv, sessions.tsv or scans.tsv.")
        String label) {
    public static final BidsSettings DEFAULT = of(Path.of("."));

    public BidsSettings {
        BadInputException.require(!label.isBlank(), "label must be task, session, events or a column such as group");
    }

    @Shorthand
    public static BidsSettings of(Path folder) {
        return labelledBy(folder, "task");
    }

    public static BidsSettings labelledBy(Path folder, String label) {
        return new BidsSettings(folder, List.of(), List.of(), List.of(), List.of(), label);
    }
}
