package org.egmon.schemas.edit;

import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.egmon.schemas.Columns;
import org.egmon.schemas.FrameLimits;
import org.egmon.schemas.InputException;
import org.egmon.schemas.avro.AlarmRule;
import org.egmon.schemas.avro.Channel;
import org.egmon.schemas.avro.ChannelKind;
import org.egmon.schemas.avro.Edit;
import org.egmon.schemas.avro.EditAction;
import org.jspecify.annotations.Nullable;

/** Holds edits against one study's channels and rules. */
public final class EditCheck {
    /** A year: longer than any run, and far from where a time in tenths of a ms overflows. */
    private static final double LATEST_S = 366 * 86_400.0;

    /** A frame reaches neither further before its trigger nor further after it. */
    private static final double EARLIEST_MARK_MS = -500;

    private static final double LATEST_MARK_MS = 3000;

    private static final int QUOTED_CHARS = 60;
    private static final int LISTED_LABELS = 12;
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d{1,20}\\.?\\d{0,20}|\\.\\d{1,20})([eE][+-]?\\d)?");
    private static final Set<ChannelKind> WITH_RECOVERY =
            Set.of(ChannelKind.UNIPOLAR, ChannelKind.SURFACE, ChannelKind.OPTICAL, ChannelKind.CALCIUM);

    private final List<Channel> channels;
    private final List<AlarmRule> rules;

    public EditCheck(List<Channel> channels, List<AlarmRule> rules) {
        this.channels = channels;
        this.rules = rules;
    }

    /** Whether edits of this action apply to a channel of this kind. */
    public static boolean applies(EditAction action, ChannelKind kind) {
        return WITH_RECOVERY.contains(kind) || (kind == ChannelKind.BIPOLAR && action != EditAction.RECOVERY);
    }

    /** The edit as {@code edits.csv} will hold it. Throws an {@link InputException} with the cause if it is faulty. */
    public Edit checked(Edit edit) {
        Double toS = time("to_s", edit.getToS());
        checkTime("from_s", edit.getFromS());
        if (toS != null && Edits.ms(toS) <= Edits.ms(edit.getFromS())) {
            throw new InputException("to_s must lie after from_s, or be blank for the study's end");
        }
        Double madeAtS = time("made_at_s", edit.getMadeAtS());
        Double undoneAtS = time("undone_at_s", edit.getUndoneAtS());
        if (madeAtS != null && undoneAtS != null && undoneAtS < madeAtS) {
            throw new InputException("undone_at_s lies before made_at_s");
        }
        return new Edit(
                edit.getAction(),
                edit.getChannel(),
                Edits.roundedS(edit.getFromS()),
                toS,
                value(edit),
                madeAtS,
                undoneAtS);
    }

    private String value(Edit edit) {
        String value = edit.getValue().strip();
        return switch (edit.getAction()) {
            case EXCLUDE -> {
                checkChannel(edit);
                yield text(value, 0);
            }
            case RECOVERY, ACTIVATION -> {
                checkChannel(edit);
                yield markMs(value);
            }
            case MARKER, NEW_CURVE, RENAME_MARKER -> text(value, 1);
            case REMOVE_MARKER -> text(value, 0);
            case LIMIT -> limit(edit.getChannel(), value);
            case UNKNOWN -> throw new InputException("this version of egmon does not know the edit's action");
        };
    }

    private void checkChannel(Edit edit) {
        String label = edit.getChannel();
        if (label.isEmpty()) {
            return;
        }
        Channel channel = channels.stream()
                .filter(each -> each.getLabel().equals(label))
                .findFirst()
                .orElseThrow(() -> new InputException("the recording has no channel \"" + brief(label) + "\". It has "
                        + channels.stream()
                                .limit(LISTED_LABELS)
                                .map(Channel::getLabel)
                                .collect(Collectors.joining(", "))
                        + (channels.size() > LISTED_LABELS ? " and more." : ".")));
        if (!applies(edit.getAction(), channel.getKind())) {
            throw new InputException("%s is of the kind %s, to which %s does not apply"
                    .formatted(label, Columns.word(channel.getKind()), Columns.word(edit.getAction())));
        }
    }

    private String limit(String name, String value) {
        AlarmRule rule = rules.stream()
                .filter(each -> each.getName().equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException("a limit needs a rule's name as its channel, not \"" + brief(name)
                        + "\". The rules are "
                        + rules.stream().map(AlarmRule::getName).collect(Collectors.joining(", ")) + "."));
        if (value.equalsIgnoreCase(Edits.OFF)) {
            return Edits.OFF;
        }
        BigDecimal limit = number(value, "a limit needs a number, or off");
        RuleLimits.check(rule, limit.doubleValue());
        return limit.toPlainString();
    }

    private static String markMs(String value) {
        BigDecimal ms = number(value, "a mark needs its time after the trigger in ms");
        if (ms.doubleValue() < EARLIEST_MARK_MS || ms.doubleValue() > LATEST_MARK_MS) {
            throw new InputException("a mark lies from %d to %d ms after its trigger, not at %s"
                    .formatted((int) EARLIEST_MARK_MS, (int) LATEST_MARK_MS, value));
        }
        return ms.toPlainString();
    }

    private static BigDecimal number(String value, String need) {
        if (!NUMBER.matcher(value).matches()) {
            throw new InputException(
                    need + ", and the value is " + (value.isEmpty() ? "blank" : "\"" + brief(value) + "\""));
        }
        return new BigDecimal(value).stripTrailingZeros();
    }

    private static String text(String value, int fewestChars) {
        if (value.length() < fewestChars || value.length() > FrameLimits.MAX_NAME_CHARS) {
            throw new InputException(
                    "the value must be a text of " + fewestChars + " to " + FrameLimits.MAX_NAME_CHARS + " characters");
        }
        return value.replaceAll("\\p{Cntrl}+", " ");
    }

    private static @Nullable Double time(String column, @Nullable Double timeS) {
        if (timeS == null) {
            return null;
        }
        checkTime(column, timeS);
        return Edits.roundedS(timeS);
    }

    private static void checkTime(String column, double timeS) {
        if (!(timeS >= 0 && timeS <= LATEST_S)) {
            throw new InputException(column + " must be in seconds from the study's first sample, and is " + timeS);
        }
    }

    /** As much of a user's text as a message needs. */
    static String brief(String text) {
        return text.length() <= QUOTED_CHARS ? text : text.substring(0, QUOTED_CHARS) + "...";
    }
}
