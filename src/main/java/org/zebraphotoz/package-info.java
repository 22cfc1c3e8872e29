/**
 * Zebra's Java API: {@link org.zebraphotoz.Zebra} and the types that it names. These keep working
 * from release to release. Every subpackage is internal, and may change at any time.
 */
@NullMarked
package org.zebraphotoz;

import org.jspecify.annotations.NullMarked;
