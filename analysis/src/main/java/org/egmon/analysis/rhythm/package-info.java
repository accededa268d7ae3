/**
 * Tells the rhythm from the continuous signal and the beats, and divides a run into episodes.
 * Works on plain arrays; may use {@code analysis.signal}, {@code state} and the histories of {@code variability}.
 */
@NullMarked
package org.egmon.analysis.rhythm;

import org.jspecify.annotations.NullMarked;
