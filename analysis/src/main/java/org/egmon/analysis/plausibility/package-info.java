/**
 * Doubts a study whose signals or intervals fit no heart, or not the kind of channel that was stated.
 * Touches plain arrays only.
 */
@NullMarked
package org.egmon.analysis.plausibility;

import org.jspecify.annotations.NullMarked;
