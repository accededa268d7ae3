package org.egmon.bridge.xdf;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.egmon.bridge.source.ChannelList;
import org.egmon.bridge.source.Limits;
import org.egmon.bridge.text.DecimalMark;
import org.egmon.schemas.InputException;
import org.egmon.schemas.avro.ChannelKind;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * The description of a Lab Streaming Layer stream, stored or live. Nothing is taken from it that could describe a person.
 *
 * @param rateHz the nominal rate; 0 for events
 * @param format such as {@code float32} or {@code string}
 * @param labels one for each channel, empty where the stream has none; so are the units
 */
public record StreamHeader(
        String name,
        String type,
        double rateHz,
        String format,
        List<String> labels,
        List<String> units,
        List<String> types) {

    /** Reads the XML; {@code source} stands for it in errors. */
    public static StreamHeader parse(String xml, Path source) {
        Element info;
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            DocumentBuilder builder = factory.newDocumentBuilder();
            builder.setErrorHandler(new DefaultHandler());
            info = builder.parse(new InputSource(new StringReader(xml))).getDocumentElement();
        } catch (ParserConfigurationException | SAXException | IOException e) {
            throw new InputException(source.getFileName() + ": the description of a stream is damaged", e);
        }
        int count = Limits.channels(source, DecimalMark.parseEither(text(info, "channel_count")));
        List<Node> channels = children(info, "desc")
                .flatMap(desc -> children(desc, "channels"))
                .flatMap(list -> children(list, "channel"))
                .toList();
        Function<String, List<String>> field = name -> IntStream.range(0, count)
                .mapToObj(c -> channels.size() == count ? text(channels.get(c), name) : "")
                .toList();
        double rateHz = DecimalMark.parseEither(text(info, "nominal_srate"));
        return new StreamHeader(
                text(info, "name"),
                text(info, "type"),
                rateHz > 0 ? rateHz : 0,
                text(info, "channel_format"),
                field.apply("label"),
                field.apply("unit"),
                field.apply("type"));
    }

    private static Stream<Node> children(Node parent, String name) {
        return Stream.iterate(parent.getFirstChild(), Objects::nonNull, Node::getNextSibling)
                .filter(node -> node.getNodeName().equals(name));
    }

    private static String text(Node parent, String name) {
        return children(parent, name)
                .flatMap(node -> children(node, "#text"))
                .findFirst()
                .map(node -> ChannelList.clean(node.getNodeValue()))
                .orElse("");
    }

    public int channels() {
        return labels.size();
    }

    public boolean isText() {
        return format.equals("string");
    }

    /** Whether the stream holds signals, as opposed to events. */
    public boolean isSignal() {
        return !isText() && (rateHz > 0 || !type.toLowerCase(Locale.ROOT).matches(".*(marker|event|trigger|stim).*"));
    }

    /** Whether the stream's name, type or channels say that it comes from a heart. */
    public boolean isCardiac() {
        return Stream.of(List.of(name, type), labels, types)
                .flatMap(List::stream)
                .anyMatch(text -> text.matches("(?i).*(ecg|ekg|egm).*"));
    }

    /** The kind that a channel's own type implies, or the stream's where the channel has no label. */
    public Optional<ChannelKind> kind(int channel) {
        String stated = (types.get(channel).isEmpty() && labels.get(channel).isEmpty() ? type : types.get(channel))
                .toLowerCase(Locale.ROOT);
        if (stated.matches("trg|trigger|stim") && !labels.get(channel).isEmpty()) {
            return Optional.of(ChannelKind.TRIGGER);
        }
        return stated.matches("e[ck]g")
                        && labels.get(channel).matches("(?i)(ch(annel)?|exg?)?[ _]?\\d*")
                        && channels() <= 15
                ? Optional.of(ChannelKind.SURFACE)
                : Optional.empty();
    }
}
