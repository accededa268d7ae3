/**
 * Reads the text that CED's Spike2 exports, one channel after another.
 * Touches the one file, and a temporary one.
 */
@NullMarked
package org.egmon.bridge.spike2;

import org.jspecify.annotations.NullMarked;
