/**
 * Reads the graph files of Biopac's AcqKnowledge and Student Lab, compressed or not.
 * Touches the one file, and a temporary one for what it unpacks.
 */
@NullMarked
package org.egmon.bridge.acq;

import org.jspecify.annotations.NullMarked;
