/**
 * Takes live signals, markers and stimuli from Lab Streaming Layer streams.
 * Touches the network, through liblsl alone, which is loaded only when a stream is asked for.
 */
@NullMarked
package org.egmon.bridge.lsl;

import org.jspecify.annotations.NullMarked;
