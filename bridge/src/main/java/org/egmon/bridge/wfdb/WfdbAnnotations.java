package org.egmon.bridge.wfdb;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.egmon.bridge.text.DecimalMark;
import org.egmon.bridge.text.TextFile;
import org.egmon.schemas.InputException;
import org.egmon.schemas.avro.Marker;

/** Reads annotation files in MIT format, after annot(5) of the WFDB Applications Guide (Moody). */
public final class WfdbAnnotations {
    /**
     * One annotation.
     *
     * @param sample its place, counted from 0 in the record's frames
     * @param symbol its mnemonic: {@code N}, {@code V}, {@code (}, {@code t} and so on; a space if its code has none
     * @param note the auxiliary text, such as the rhythm {@code (AFIB}; often empty
     */
    public record Annotation(long sample, char symbol, int subtype, int channel, int number, String note) {
        /** Whether it labels a QRS complex. Ventricular flutter waves do not count, as in ANSI/AAMI EC57. */
        public boolean isBeat() {
            return "NLRBAaJSVrFejnE/fQ?".indexOf(symbol) >= 0;
        }
    }

    /** Mnemonics by annotation code. */
    private static final String SYMBOLS = " NLRaVFJASEj/Q~ | sT*D\"=pB^t+u?![]en@xf()r";

    private static final int SKIP = 59;
    private static final int NUMBER = 60;
    private static final int SUBTYPE = 61;
    private static final int CHANNEL = 62;
    private static final int NOTE = 63;

    /** Even, and within the 255 that other readers take. */
    private static final int MAX_NOTE_BYTES = 254;

    /** A month of beats takes 10 MB. */
    private static final int MAX_BYTES = 64 << 20;

    private static final String RESOLUTION_NOTE = "## time resolution:";

    private final List<Annotation> annotations = new ArrayList<>();
    private long time;
    private int code;
    private long sample;
    private int subtype;
    private int channel;
    private int number;
    private String note = "";
    private double resolutionHz = Double.NaN;

    private WfdbAnnotations() {}

    /** The annotations of a file, in its order, with times as stored. */
    public static List<Annotation> read(Path file) {
        return parse(file).annotations;
    }

    /** The same, with times converted to samples at {@code rateHz} if the file states a resolution of its own. */
    public static List<Annotation> read(Path file, double rateHz) {
        WfdbAnnotations parsed = parse(file);
        double factor = parsed.resolutionHz > 0 ? rateHz / parsed.resolutionHz : 1;
        return parsed.annotations.stream()
                .map(a -> new Annotation(
                        Math.round((double) a.sample() * factor),
                        a.symbol(),
                        a.subtype(),
                        a.channel(),
                        a.number(),
                        a.note()))
                .toList();
    }

    /** A file with a comment annotation for each marker. */
    static byte[] notes(List<Marker> markers, double rateHz) {
        ByteBuffer out =
                ByteBuffer.allocate(markers.size() * (MAX_NOTE_BYTES + 12) + 2).order(ByteOrder.LITTLE_ENDIAN);
        long previous = 0;
        for (Marker marker : markers.stream()
                .sorted(Comparator.comparingDouble(Marker::getTimeS))
                .toList()) {
            int skip =
                    (int) Math.max(0, Math.min(Integer.MAX_VALUE, Math.round(marker.getTimeS() * rateHz) - previous));
            previous += skip;
            ByteBuffer text = ByteBuffer.allocate(MAX_NOTE_BYTES);
            StandardCharsets.UTF_8.newEncoder().encode(CharBuffer.wrap(marker.getName()), text, true);
            int length = text.position();
            out.putShort((short) (SKIP << 10)).putShort((short) (skip >> 16)).putShort((short) skip);
            out.putShort((short) (SYMBOLS.indexOf('"') << 10)).putShort((short) (NOTE << 10 | length));
            out.put(text.array(), 0, (length + 1) & ~1);
        }
        return Arrays.copyOf(out.array(), out.position() + Short.BYTES);
    }

    private static WfdbAnnotations parse(Path file) {
        WfdbAnnotations parsed = new WfdbAnnotations();
        try {
            if (Files.size(file) > MAX_BYTES) {
                throw new InputException(file.getFileName() + ": too large for an annotation file");
            }
            parsed.readWords(ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN));
        } catch (BufferUnderflowException e) {
            throw new InputException(
                    file.getFileName() + ": the file ends inside annotation " + (parsed.annotations.size() + 1), e);
        } catch (IOException e) {
            throw new InputException(file + ": cannot be read", e);
        }
        return parsed;
    }

    private void readWords(ByteBuffer in) {
        for (int word; in.hasRemaining() && (word = in.getShort() & 0xFFFF) != 0; ) {
            int value = word & 0x3FF;
            switch (word >> 10) {
                case SKIP -> time += in.getShort() << 16 | (in.getShort() & 0xFFFF);
                case NUMBER -> number = (byte) value;
                case SUBTYPE -> subtype = (byte) value;
                case CHANNEL -> channel = value & 0xFF;
                case NOTE -> {
                    byte[] padded = new byte[(value + 1) & ~1];
                    in.get(padded);
                    note = TextFile.decodeField(padded, 0, value).replace("\0", "");
                }
                default -> {
                    finishAnnotation();
                    time += value;
                    sample = time;
                    code = word >> 10;
                }
            }
        }
        finishAnnotation();
    }

    /** Modifiers follow their annotation. Channel and number carry over to the next; subtype and note do not. */
    private void finishAnnotation() {
        if (sample == 0 && note.startsWith(RESOLUTION_NOTE)) {
            resolutionHz = DecimalMark.parseEither(note.substring(RESOLUTION_NOTE.length()));
        } else if (code != 0) {
            char symbol = code < SYMBOLS.length() ? SYMBOLS.charAt(code) : ' ';
            annotations.add(new Annotation(sample, symbol, subtype, channel, number, note));
        }
        subtype = 0;
        note = "";
    }
}
