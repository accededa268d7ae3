/**
 * Turns channels that are stored apart, in blocks or at different rates, into one recording.
 * Touches the file that is read, and temporary files.
 */
@NullMarked
package org.egmon.bridge.track;

import org.jspecify.annotations.NullMarked;
