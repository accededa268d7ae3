/**
 * Draws figures for a paper, as SVG and PNG, with no browser, display or installed font.
 * Reads result records.
 */
@NullMarked
package org.egmon.bedside.figure;

import org.jspecify.annotations.NullMarked;
