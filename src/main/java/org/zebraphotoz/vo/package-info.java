/** The Virtual Observatory: SAMP, the SVO, SSAP and TAP clients, and their cache. Internal. */
@NullMarked
package org.zebraphotoz.vo;

import org.jspecify.annotations.NullMarked;
