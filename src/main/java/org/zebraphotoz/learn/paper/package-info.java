/**
 * The photometry check, template optimisation and iterated prior of Feldmann et al. (2006).
 * Internal.
 */
@NullMarked
package org.zebraphotoz.learn.paper;

import org.jspecify.annotations.NullMarked;
