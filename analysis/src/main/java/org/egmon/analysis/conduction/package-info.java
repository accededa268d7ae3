/**
 * Conduction velocity and direction, from the activation times of neighbouring sites.
 * Touches plain arrays only.
 */
@NullMarked
package org.egmon.analysis.conduction;

import org.jspecify.annotations.NullMarked;
