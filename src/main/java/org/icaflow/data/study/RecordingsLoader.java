package org.icaflow.data.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.base.BadInputException;
import org.icaflow.data.formats.Refusal;
import org.icaflow.data.formats.bids.Bids;
import org.icaflow.data.formats.bids.EventFiles;
import org.icaflow.data.formats.bids.EventTable;
import org.icaflow.data.formats.recording.ReadHints;
import org.icaflow.data.formats.registry.Formats;
import org.icaflow.data.formats.registry.RecordingFile;
import org.icaflow.data.formats.table.Circumstances;
import org.icaflow.data.formats.table.Manifest;
import org.icaflow.engine.Given;
import org.icaflow.engine.SourceFile;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Parallel;
import org.icaflow.science.signal.Channel;
import org.icaflow.science.signal.Electrodes;
import org.icaflow.science.signal.Event;
import org.icaflow.science.signal.Markers;
import org.icaflow.science.signal.Recording;
import org.icaflow.science.simulate.SimulatedStudy;
import org.icaflow.science.simulate.SimulationSettings;
import org.jspecify.annotations.Nullable;

/** Opens and hashes a study's recordings, and reports every faulty one at once. */
final class RecordingsLoader {
    private static final String SKIP_ADVICE =
            "To go on without the recordings that cannot be read, set data.skip-unreadable: true, or name them in data.exclude.";

    private record Opened(Manifest.Entry entry, Member member, RecordingFile file) {}

    private record Attempt(Manifest.Entry entry, @Nullable Opened opened, List<String> problems) {}

    private final DataSettings data;
    private final long seed;
    private final Purpose purpose;
    private final boolean sidecars;
    private final List<String> warnings = new ArrayList<>();
    private final FileWarnings fileWarnings = new FileWarnings();
    private final List<String> cautions = new ArrayList<>();
    private final List<Dropped> dropped = new ArrayList<>();
    private @Nullable String markerColumn;
    private UnaryOperator<String> withoutFolders = text -> text;

    RecordingsLoader(DataSettings data, long seed, Purpose purpose, boolean sidecars) {
        this.data = data;
        this.seed = seed;
        this.purpose = purpose;
        this.sidecars = sidecars;
        markerColumn = data.events();
    }

    Study load() {
        try {
            return data.simulate() == null ? stored() : simulated(data.simulate());
        } catch (BadInputException e) {
            throw e.after(allWarnings());
        }
    }

    private Study simulated(SimulationSettings settings) {
        List<Manifest.Entry> made = SimulatedStudy.members(settings).stream()
                .map(one -> new Manifest.Entry(Path.of(one.name()), one.name(), one.subject(), one.label())
                        .withSubject(one.subject()))
                .toList();
        List<Member> members = new Listing(made, List.of())
                .kept(data, true, dropped::add).entries().stream()
                        .map(entry -> {
                            RecordingSource.Simulated source =
                                    new RecordingSource.Simulated(settings, made.indexOf(entry), seed);
                            return member(entry, Given.of(entry.name(), source, List.of()), source.open());
                        })
                        .toList();
        return study(members, pick(members, warnings::add), List.of(), true);
    }

    private Study study(List<Member> members, List<String> channels, List<SourceFile> listing, boolean namesSubjects) {
        return new Study(
                members,
                channels,
                null,
                listing,
                allWarnings(),
                dropped,
                cautions,
                purpose.markers(),
                namesSubjects,
                data.target() == null
                        ? null
                        : RowFilter.target(data.target(), StudyColumns.ofMembers(members, purpose.markers())));
    }

    /** Without the trials that a column of the events rules out, and the recordings that then have none. */
    private List<Member> withWantedTrials(List<Member> members) {
        if (purpose.markers().isEmpty() || (data.where().isEmpty() && data.target() == null)) {
            return members;
        }
        RowFilter filter = new RowFilter(data, StudyColumns.ofMembers(members, purpose.markers()), true);
        List<Member> kept = new ArrayList<>();
        for (int index = 0; index < members.size(); index++) {
            Member member = members.get(index);
            List<Event> events = member.recording().events();
            Map<String, String> keys = Markers.matchEvents(purpose.markers(), events);
            int[] trials = Indices.where(
                    events.size(), event -> keys.containsKey(events.get(event).marker()));
            List<Integer> unused = new ArrayList<>();
            for (int trial : trials) {
                String reason = filter.reason(index, trial);
                if (reason != null) {
                    unused.add(trial);
                    dropped.add(new Dropped(
                            member.name(),
                            events.get(trial).label(),
                            events.get(trial).onset(),
                            reason));
                }
            }
            if (unused.isEmpty() || unused.size() < trials.length) {
                kept.add(unused.isEmpty() ? member : member.without(unused));
            }
        }
        RowFilter.requireSome(!kept.isEmpty(), data);
        return kept;
    }

    private Study stored() {
        Listing listing = Listing.of(data, purpose, warnings::add, dropped::add);
        List<Manifest.Entry> entries = listing.entries();
        withoutFolders = FileWarnings.without(listing.folders(data));
        if (markerColumn == null && !purpose.markers().isEmpty()) {
            List<EventTable> tables = entries.stream()
                    .map(entry -> eventTable(entry, 1))
                    .filter(Objects::nonNull)
                    .map(Objects::requireNonNull)
                    .toList();
            markerColumn = new MarkerColumns(tables, purpose.markers()).choose(warnings::add);
        }
        List<Opened> opened = readable(Parallel.map(
                entries.size(), index -> attempt(entries.get(index), () -> open(entries.get(index)))));
        opened.forEach(each -> fileWarnings.add(each.file().files(), relevant(each)));
        if (data.skipUnreadable()) {
            opened = readable(opened.stream()
                    .map(each -> attempt(each.entry(), () -> requireEeg(each)))
                    .toList());
        }
        List<String> first = pick(members(opened), warning -> {});
        List<Opened> sound = readable(opened.stream()
                .map(each -> attempt(each.entry(), () -> check(each, first)))
                .toList());
        List<Member> members = withWantedTrials(members(sound));
        List<String> channels = pick(members, warnings::add);
        RepeatedRecordings.refuseSameFiles(members);
        boolean predicts = data.target() != null
                || purpose.markers().size() > 1
                || members.stream().map(Member::label).distinct().count() > 1;
        members = new RepeatedRecordings(warnings::add, cautions::add, dropped::add)
                .withoutCopies(members, channels, predicts, !purpose.markers().isEmpty());
        nameUnused(members, channels, sound.get(0).file());
        sound.forEach(this::dropEventRows);
        return study(members, channels, listing.files(), entries.get(0).namesSubject());
    }

    private List<String> allWarnings() {
        return Stream.of(warnings, fileWarnings.merged(), cautions)
                .flatMap(List::stream)
                .map(withoutFolders)
                .toList();
    }

    /** A file of events matters only where segments are cut at them. */
    private List<String> relevant(Opened opened) {
        List<String> all = opened.file().warnings();
        Path events = all.isEmpty() || !purpose.markers().isEmpty()
                ? null
                : EventFiles.of(opened.entry().file(), hints(opened.entry()));
        return all.stream()
                .filter(warning -> events == null || !warning.startsWith(events + ":"))
                .toList();
    }

    private List<String> pick(List<Member> members, Consumer<String> warn) {
        return Channels.pick(members, data.channels(), purpose.repairsChannels(), warn);
    }

    private static List<Member> members(List<Opened> opened) {
        return opened.stream().map(Opened::member).toList();
    }

    private static Attempt attempt(Manifest.Entry entry, Supplier<Opened> step) {
        try {
            return new Attempt(entry, step.get(), List.of());
        } catch (BadInputException e) {
            return new Attempt(entry, null, e.problems());
        }
    }

    /** Those that succeeded. The others stop the study, unless data.skip-unreadable is set and some are left. */
    private List<Opened> readable(List<Attempt> attempts) {
        List<Opened> opened = attempts.stream()
                .map(Attempt::opened)
                .filter(Objects::nonNull)
                .map(Objects::requireNonNull)
                .toList();
        List<Attempt> failed =
                attempts.stream().filter(attempt -> attempt.opened() == null).toList();
        if (!failed.isEmpty() && (opened.isEmpty() || !data.skipUnreadable())) {
            Stream<String> problems = failed.stream().flatMap(attempt -> attempt.problems().stream());
            throw new BadInputException(
                    Stream.concat(problems, opened.isEmpty() ? Stream.empty() : Stream.of(SKIP_ADVICE))
                            .toList());
        }
        for (Attempt attempt : failed) {
            String problem = String.join(" ", attempt.problems());
            warnings.add("Left out, as data.skip-unreadable allows: " + problem);
            dropped.add(Dropped.of(attempt.entry(), "unreadable: " + withoutFolders.apply(problem)));
        }
        return opened;
    }

    private ReadHints hints(Manifest.Entry entry) {
        return data.hints(sidecars && (data.bids() != null || Bids.isRecording(entry.file())))
                .withEvents(markerColumn)
                .withEventsFile(
                        entry.events() == null
                                ? null
                                : entry.events().toAbsolutePath().normalize())
                .withBadChannels(entry.badChannels().isEmpty() ? null : entry.badChannels());
    }

    private Opened open(Manifest.Entry entry) {
        RecordingFile file = RecordingFile.open(entry.file(), hints(entry));
        List<SourceFile> files = file.files().stream().map(SourceFile::of).toList();
        // Names that the file did not need stay out of its hash, so that reordering data.channels reruns nothing.
        RecordingSource.Stored source = new RecordingSource.Stored(
                files.stream().map(SourceFile::path).toList(), file.neededHints(), file.readerVersion(), null);
        return new Opened(entry, member(entry, Given.of(entry.name(), source, files), file.recording()), file);
    }

    private Member member(Manifest.Entry entry, Given source, Recording recording) {
        Circumstances facts = entry.circumstances();
        Map<String, String> covariates = new LinkedHashMap<>(facts.covariates());
        covariates.keySet().removeIf(data::isTarget);
        return new Member(
                entry.name(),
                entry.subject(),
                entry.label(),
                source,
                recording,
                facts.session(),
                facts.site(),
                covariates,
                entry.columns());
    }

    private Opened requireEeg(Opened opened) {
        if (data.channels().names().isEmpty()
                && Channels.eegOf(opened.file().recording(), purpose.repairsChannels())
                        .isEmpty()) {
            throw Refusal.of(opened.entry().file(), "has no EEG channel.");
        }
        return opened;
    }

    /** Channels that will be interpolated may be as they like. */
    private Opened check(Opened opened, List<String> channels) {
        Recording recording = opened.file().recording();
        Set<String> repaired = purpose.repairsChannels() ? recording.markedBad() : Set.of();
        List<String> stored = recording.channels().stream().map(Channel::name).toList();
        int[] picked = IntStream.range(0, stored.size())
                .filter(index -> channels.contains(stored.get(index)) && !repaired.contains(stored.get(index)))
                .toArray();
        fileWarnings.add(opened.file().files(), opened.file().check(picked));
        return opened;
    }

    private @Nullable EventTable eventTable(Manifest.Entry entry, double rate) {
        return MarkerColumns.read(EventFiles.of(entry.file(), hints(entry)), rate);
    }

    /** Where events play no part, no row of theirs is lost. */
    private void dropEventRows(Opened opened) {
        EventTable table = purpose.markers().isEmpty()
                ? null
                : eventTable(
                        opened.entry(),
                        opened.file().recording().channels().get(0).rate());
        if (table != null) {
            table.events(markerColumn)
                    .leftOut()
                    .forEach(row ->
                            dropped.add(new Dropped(opened.entry().name(), row.label(), row.start(), row.reason())));
        }
    }

    /** Other formats state a channel's type or unit, so only a column of text with an unknown name may surprise. */
    private void nameUnused(List<Member> members, List<String> channels, RecordingFile first) {
        if (!data.channels().names().isEmpty()) {
            return;
        }
        Set<String> marked = members.stream()
                .flatMap(member -> member.recording().markedBad().stream())
                .collect(Collectors.toCollection(TreeSet::new));
        String named = String.join(" ", fileWarnings.merged());
        List<String> unused = Channels.unused(
                members,
                channels,
                channel -> channel.type() == Channel.Type.OTHER
                        && !marked.contains(channel.name())
                        && Electrodes.typeOf(channel.label()) == null
                        && !named.contains(Refusal.quote(channel.label())));
        if (!unused.isEmpty() && !Formats.announcesItself(first.files().get(0))) {
            warnings.add("Not taken as EEG, and left out: " + String.join(", ", unused)
                    + ". To use one, list the channels in data.channels.");
        }
        marked.removeAll(channels);
        if (!marked.isEmpty()) {
            List<String> files = members.stream()
                    .filter(member -> !Collections.disjoint(member.recording().markedBad(), marked))
                    .map(Member::name)
                    .toList();
            warnings.add("Left out of every recording, since "
                    + (files.size() == 1
                            ? files.get(0) + " marks"
                            : files.get(0) + " and " + (files.size() - 1) + " more mark")
                    + " them as bad: " + String.join(", ", marked) + ". "
                    + (purpose.repairsChannels()
                            ? "Only EEG channels whose place is known, and that every recording has, are interpolated."
                            : "To keep them, set preprocess.bad-channels to interpolate."));
        }
    }
}
