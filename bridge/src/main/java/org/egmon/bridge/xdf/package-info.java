/**
 * Reads the Extensible Data Format, in which LabRecorder stores Lab Streaming Layer streams.
 * Touches the one file, and temporary ones.
 */
@NullMarked
package org.egmon.bridge.xdf;

import org.jspecify.annotations.NullMarked;
