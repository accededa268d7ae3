/**
 * Reads and writes files of edits, also as spreadsheets save them.
 * Touches the text package and the records of edits.
 */
@NullMarked
package org.egmon.bridge.edits;

import org.jspecify.annotations.NullMarked;
