/**
 * Reads the Axon Binary Format of pCLAMP and AxoScope, versions 1 and 2.
 * Touches the one file.
 */
@NullMarked
package org.egmon.bridge.abf;

import org.jspecify.annotations.NullMarked;
