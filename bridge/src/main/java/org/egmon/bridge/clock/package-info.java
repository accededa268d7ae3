/**
 * Finds the true rate and the real gaps behind timestamps that are rounded, jittery or come in bursts.
 * Touches only the timestamps that it is given.
 */
@NullMarked
package org.egmon.bridge.clock;

import org.jspecify.annotations.NullMarked;
