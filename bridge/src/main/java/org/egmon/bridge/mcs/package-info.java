/**
 * Reads the HDF5 files that Multi Channel Systems' DataManager and Experimenter write.
 * Touches the one file, through the arrays of the MATLAB reader.
 */
@NullMarked
package org.egmon.bridge.mcs;

import org.jspecify.annotations.NullMarked;
