/**
 * Puts the table of conditions and its findings into words, for the page, the report and the terminal.
 * Reads result records.
 */
@NullMarked
package org.egmon.bedside.conditions;

import org.jspecify.annotations.NullMarked;
