/**
 * A sheet of cultured heart cells on a microelectrode array, whose activations are brief spikes.
 * Touches the simulator's own types.
 */
@NullMarked
package org.egmon.simulator.array;

import org.jspecify.annotations.NullMarked;
