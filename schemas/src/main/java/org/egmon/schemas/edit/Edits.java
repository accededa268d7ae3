package org.egmon.schemas.edit;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.egmon.schemas.Columns;
import org.egmon.schemas.InputException;
import org.egmon.schemas.avro.Command;
import org.egmon.schemas.avro.CommandKind;
import org.egmon.schemas.avro.Edit;
import org.egmon.schemas.avro.EditAction;
import org.jspecify.annotations.Nullable;

/** Lists of edits, and the times in them. */
public final class Edits {
    /** The columns of {@code edits.csv}. */
    public static final List<String> COLUMNS =
            List.of("action", "channel", "from_s", "to_s", "value", "made_at_s", "undone_at_s");

    /** The most edits that one study takes. */
    public static final int MOST = 10_000;

    /** The value of a limit that switches its rule off. */
    public static final String OFF = "off";

    private static final int DECIMALS = 4;
    private static final double STEPS_PER_S = 10_000;
    private static final int STEPS_PER_MS = 10;

    private Edits() {}

    /** The action that users write with this word. */
    public static EditAction action(String word) {
        List<EditAction> known = Arrays.stream(EditAction.values())
                .filter(action -> action != EditAction.UNKNOWN)
                .toList();
        return known.stream()
                .filter(action -> action.name().equalsIgnoreCase(word.strip().replaceAll("[ -]", "_")))
                .findFirst()
                .orElseThrow(() -> new InputException("\"" + EditCheck.brief(word) + "\" is not an action. Use "
                        + known.stream().map(Columns::word).collect(Collectors.joining(", ")) + "."));
    }

    /** Whether the edit moves a mark, so that its value is a time in ms. */
    public static boolean setsMark(Edit edit) {
        return edit.getAction() == EditAction.RECOVERY || edit.getAction() == EditAction.ACTIVATION;
    }

    /** A time to the nearest ms, by way of the four decimals that result files show, so that one copied from them fits. */
    public static long ms(double timeS) {
        return Math.floorDiv(Math.round(timeS * STEPS_PER_S) + STEPS_PER_MS / 2, STEPS_PER_MS);
    }

    /** A time as {@code edits.csv} can hold it. */
    public static double roundedS(double timeS) {
        return Math.round(timeS * STEPS_PER_S) / STEPS_PER_S;
    }

    /** A time as a cell of {@code edits.csv}. */
    public static String cell(@Nullable Double timeS) {
        return timeS == null
                ? ""
                : BigDecimal.valueOf(Math.round(timeS * STEPS_PER_S), DECIMALS)
                        .stripTrailingZeros()
                        .toPlainString();
    }

    /** Whether a time lies in the edit's stretch. */
    public static boolean covers(Edit edit, double timeS) {
        Double toS = edit.getToS();
        return ms(edit.getFromS()) <= ms(timeS) && (toS == null || ms(timeS) < ms(toS));
    }

    /** Whether the edit had been made, and not yet undone, when the signal had come this far. */
    public static boolean stands(Edit edit, double reachedS) {
        Double madeAtS = edit.getMadeAtS();
        Double undoneAtS = edit.getUndoneAtS();
        return (madeAtS == null || ms(madeAtS) <= ms(reachedS)) && (undoneAtS == null || ms(reachedS) < ms(undoneAtS));
    }

    /** Whether the edit was made or undone in a running study, after beats that it concerns had been measured. */
    public static boolean cameLate(Edit edit) {
        Double madeAtS = edit.getMadeAtS();
        return switch (edit.getAction()) {
            case EXCLUDE, RECOVERY, ACTIVATION, NEW_CURVE ->
                edit.getUndoneAtS() != null || (madeAtS != null && ms(madeAtS) > ms(edit.getFromS()));
            default -> false;
        };
    }

    /** The edits as if they had been there from the start, and the undone ones never. */
    public static List<Edit> backdated(List<Edit> edits) {
        return edits.stream()
                .filter(edit -> edit.getUndoneAtS() == null)
                .map(edit -> timed(edit, null, null))
                .toList();
    }

    /** The edit as made and undone at these times of a running study. */
    public static Edit timed(Edit edit, @Nullable Double madeAtS, @Nullable Double undoneAtS) {
        return new Edit(
                edit.getAction(),
                edit.getChannel(),
                edit.getFromS(),
                edit.getToS(),
                edit.getValue(),
                madeAtS,
                undoneAtS);
    }

    /** The place of the latest edit that says the same as this one and is not undone. */
    public static int indexOf(List<Edit> edits, Edit wanted) {
        for (int i = edits.size() - 1; i >= 0; i--) {
            Edit edit = edits.get(i);
            if (edit.getUndoneAtS() == null
                    && edit.getAction() == wanted.getAction()
                    && edit.getChannel().equals(wanted.getChannel())
                    && edit.getValue().equals(wanted.getValue())
                    && cell(edit.getFromS()).equals(cell(wanted.getFromS()))
                    && cell(edit.getToS()).equals(cell(wanted.getToS()))) {
                return i;
            }
        }
        throw new InputException("the study has no such edit to undo");
    }

    /** The edit that an EDIT or UNDO command carries, or that a MARK command stands for at this time. */
    public static Edit of(Command command, double reachedS) {
        if (command.getKind() == CommandKind.MARK) {
            EditAction action = command.getNewCurve() ? EditAction.NEW_CURVE : EditAction.MARKER;
            return new Edit(action, "", roundedS(reachedS), null, command.getText(), null, null);
        }
        Edit edit = command.getEdit();
        if (edit == null) {
            throw new InputException("the command holds no edit");
        }
        return edit;
    }

    /** A stored study's edits after an EDIT or UNDO command. Such a study is analysed again, so undoing leaves nothing. */
    public static List<Edit> revised(List<Edit> edits, Command command) {
        List<Edit> revised = new ArrayList<>(edits);
        Edit edit = Objects.requireNonNull(command.getEdit(), "the command holds no edit");
        if (command.getKind() == CommandKind.UNDO) {
            revised.remove(indexOf(edits, edit));
        } else {
            checkRoom(edits);
            revised.add(edit);
        }
        return List.copyOf(revised);
    }

    /** Throws an {@link InputException} if the list can take no further edit. */
    public static void checkRoom(List<Edit> edits) {
        if (edits.size() >= MOST) {
            throw new InputException("a study takes at most " + MOST + " edits");
        }
    }
}
