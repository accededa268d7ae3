package org.egmon.bridge.text;

/** Keeps a label from being run as a formula when a CSV file is opened in a spreadsheet. */
public final class SpreadsheetText {
    private static final String FORMULA_STARTS = "=+-@";

    private SpreadsheetText() {}

    /** The text, behind an apostrophe if it starts as a formula does. */
    public static String guard(String text) {
        return !text.isEmpty() && FORMULA_STARTS.indexOf(text.charAt(0)) >= 0 ? "'" + text : text;
    }

    /** The text with the full-width letters, digits and signs of East Asian keyboards turned into ASCII. */
    public static String narrow(String text) {
        String narrowed = text;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c >= '\uff01' && c <= '\uff5e') {
                narrowed = narrowed.replace(c, (char) (c - '\uff01' + '!'));
            }
        }
        return narrowed;
    }

    /** Undoes {@link #guard}. */
    public static String unguard(String cell) {
        return cell.length() > 1 && cell.charAt(0) == '\'' && FORMULA_STARTS.indexOf(cell.charAt(1)) >= 0
                ? cell.substring(1)
                : cell;
    }
}
