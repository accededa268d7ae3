/**
 * Prints a comparison of several hearts: its statistics, paired plots and report.
 * Takes numbers that are already worked out.
 */
@NullMarked
package org.egmon.bedside.compare;

import org.jspecify.annotations.NullMarked;
