/**
 * Reads the text that ADInstruments' LabChart exports.
 * Touches the one file, and temporary ones.
 */
@NullMarked
package org.egmon.bridge.labchart;

import org.jspecify.annotations.NullMarked;
