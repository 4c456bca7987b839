package org.icaflow.data.formats.xdf;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.icaflow.data.formats.Limits;
import org.icaflow.data.formats.Numbers;
import org.icaflow.data.formats.binary.SampleType;
import org.icaflow.science.head.Position;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * What a stream says about itself, in XML.
 *
 * @param rate the nominal one; 0 for a stream whose samples come at any time
 * @param values null for a stream of text
 * @param entries one for each channel, or none
 * @param lag by how many seconds its time stamps are late, as it declares
 */
record StreamHeader(
        String name,
        String type,
        int channels,
        double rate,
        @Nullable SampleType values,
        List<Entry> entries,
        double lag,
        String reference) {
    record Entry(String label, String type, String unit, double scale, Position position) {}

    private static final Pattern MARKERS = Pattern.compile("(?i)marker|event|trig|stim");
    /** MNE-LSL gives a unit as the power of ten of volts. */
    private static final Map<String, String> POWERS = Map.of("0", "V", "-3", "mV", "-6", "uV", "-9", "nV");

    private static final Map<String, SampleType> TYPES = Map.of(
            "int8",
            SampleType.INT8,
            "int16",
            SampleType.INT16,
            "int32",
            SampleType.INT32,
            "int64",
            SampleType.INT64,
            "float32",
            SampleType.FLOAT32,
            "double64",
            SampleType.FLOAT64);

    static StreamHeader parse(String xml) throws IOException {
        Element info = root(xml);
        double channels = Numbers.parseField(text(info, "channel_count"));
        double rate = Numbers.parseField(text(info, "nominal_srate"));
        String format = text(info, "channel_format");
        if (!(channels >= 0 && channels <= Limits.CHANNELS)
                || !(TYPES.containsKey(format) || format.equals("string"))) {
            throw new IOException(
                    "a stream's header gives no known channel_format, or no channel_count of up to " + Limits.CHANNELS);
        }
        Element description = child(info, "desc");
        Element reference = child(description, "reference");
        double lag = Numbers.parseField(text(child(description, "synchronization"), "offset_mean"));
        List<Entry> entries = children(child(description, "channels"), "channel").stream()
                .map(StreamHeader::entry)
                .toList();
        return new StreamHeader(
                text(info, "name"),
                text(info, "type"),
                (int) channels,
                Limits.isRate(rate) ? rate : 0,
                TYPES.get(format),
                entries.size() == (int) channels ? entries : List.of(),
                Double.isNaN(lag) ? 0 : lag,
                text(reference, "common_average").equalsIgnoreCase("yes") ? "average" : text(reference, "label"));
    }

    boolean holdsMarkers() {
        return channels > 0 && (values == null || MARKERS.matcher(type).find());
    }

    boolean holdsSignals() {
        return channels > 0 && !holdsMarkers();
    }

    boolean isEeg() {
        return type.equalsIgnoreCase("EEG") || type.equalsIgnoreCase("ExG");
    }

    private static Entry entry(Element channel) {
        Element at = child(channel, "location");
        Position position = new Position(
                Numbers.parseField(text(at, "X")),
                Numbers.parseField(text(at, "Y")),
                Numbers.parseField(text(at, "Z")));
        String label = text(channel, "label");
        String unit = text(channel, "unit");
        double scale = Numbers.parseField(text(channel, "scaling_factor"));
        return new Entry(
                label.isEmpty() ? text(channel, "name") : label,
                text(channel, "type"),
                POWERS.getOrDefault(unit, unit),
                Math.abs(scale) > 0 ? scale : 1,
                position);
    }

    /** A document type is refused, since its entities could reach other files or swell without bound. */
    private static Element root(String xml) throws IOException {
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            factory.setAttribute("jdk.xml.maxElementDepth", Integer.toString(Limits.NESTING));
            DocumentBuilder builder = factory.newDocumentBuilder();
            builder.setErrorHandler(new DefaultHandler());
            return builder.parse(new InputSource(new StringReader(xml.trim()))).getDocumentElement();
        } catch (SAXException | ParserConfigurationException e) {
            throw new IOException("a stream's header is no plain XML of up to " + Limits.NESTING + " levels", e);
        }
    }

    private static List<Element> children(@Nullable Element parent, String name) {
        List<Element> children = new ArrayList<>();
        for (Node node = parent == null ? null : parent.getFirstChild(); node != null; node = node.getNextSibling()) {
            if (node instanceof Element element && element.getTagName().equals(name)) {
                children.add(element);
            }
        }
        return children;
    }

    private static @Nullable Element child(@Nullable Element parent, String name) {
        return children(parent, name).stream().findFirst().orElse(null);
    }

    private static String text(@Nullable Element parent, String name) {
        Element child = child(parent, name);
        return child == null ? "" : child.getTextContent().trim();
    }
}
