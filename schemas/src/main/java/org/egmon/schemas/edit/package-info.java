/**
 * What a user's edits mean: which are valid, when they hold, and what they do to markers.
 * Touches records alone.
 */
@NullMarked
package org.egmon.schemas.edit;

import org.jspecify.annotations.NullMarked;
