/** Messaging between desktop tools, over JSAMP, on the loopback interface only. Internal. */
@NullMarked
package org.zebraphotoz.vo.samp;

import org.jspecify.annotations.NullMarked;
