/**
 * Sums a study up by condition and cycle length, and compares conditions and hearts.
 * Touches plain arrays only.
 */
@NullMarked
package org.egmon.analysis.conditions;

import org.jspecify.annotations.NullMarked;
